#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| nerode_fuzz::pattern(text, nerode::Syntax::Regex));
