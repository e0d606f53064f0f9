//! What is drawn of a run: an HTML page, a page that compares two runs, and an SVG figure.
//!
//! Every page has a `Tally` of the whole run, and a `Recording` of one `Part` of its graph. The
//! scripts in `web/` only draw what is recorded here.

mod answers;
mod diff;
mod drawing;
mod heading;
mod html;
mod json;
mod layout;
mod limits;
mod network;
mod part;
mod payments;
mod recording;
mod round;
mod single;
mod states;
mod tally;

pub use diff::DiffPage;
pub use drawing::Drawing;
pub use single::Page;
