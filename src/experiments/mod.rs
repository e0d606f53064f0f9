//! Many runs: sweeps over sizes, and searches for the worst graph.
