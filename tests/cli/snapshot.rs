//! `congest snapshot`.
