#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| nerode_fuzz::forms(text));
