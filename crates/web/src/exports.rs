//! The functions that `page/worker.js` calls, and those that it provides.
//!
//! Only bytes pass, so no generator of bindings is needed, and no Rust code here follows a pointer.

#![allow(unsafe_code, reason = "names that are shared with JavaScript")]

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use nerode::Budget;

use crate::Host;

/// A phone gives a page little more than twice this.
const MEMORY: usize = 384 << 20;

static INPUT: Mutex<Vec<u8>> = Mutex::new(Vec::new());

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn reply(start: *const u8, len: usize);
    safe fn start_clock(seconds: f64);
    safe fn is_time_up() -> u32;
}

/// Makes room for a request of `len` bytes, which the caller then writes there.
#[unsafe(no_mangle)]
extern "C" fn room_for(len: usize) -> *mut u8 {
    let mut input = INPUT.lock().unwrap_or_else(PoisonError::into_inner);
    *input = vec![0; len];
    input.as_mut_ptr()
}

#[unsafe(no_mangle)]
extern "C" fn serve() {
    let input = std::mem::take(&mut *INPUT.lock().unwrap_or_else(PoisonError::into_inner));
    crate::serve(&input, &mut Page);
}

struct Page;

impl Host for Page {
    fn reply(&mut self, json: &str) {
        reply(json.as_ptr(), json.len());
    }

    /// This target has no `Instant`, so the page keeps the time.
    fn budget(&mut self, time: Duration) -> Budget {
        start_clock(time.as_secs_f64());
        Budget::default().with_memory(MEMORY).with_interrupt(|| is_time_up() != 0)
    }
}
