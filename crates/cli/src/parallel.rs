//! Works on items in several threads, and hands the results on in order, as soon as each is due.
//!
//! Each thread has an equal share of the memory. An item that would go another way with more is tried
//! again with all of it while the others wait, so no result depends on the number of threads.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{RwLock, mpsc};

use nerode::Budget;

use crate::failure::{Failure, Result};

/// More threads than this would each have too little memory to be of use.
const MOST_THREADS: usize = 256;

/// The number of threads for `--jobs`, where 0 is one for each core.
pub(crate) fn threads(jobs: usize) -> usize {
    let all_cores = || std::thread::available_parallelism().map_or(1, usize::from);
    if jobs == 0 { all_cores() } else { jobs }.min(MOST_THREADS)
}

/// Calls `work` for each index below `count`, in one thread for each of `workers`.
pub(crate) fn in_order<W: Send, T: Send, E: Send>(
    count: usize,
    workers: &mut [W],
    budget: Budget,
    work: impl Fn(&mut W, usize, Budget) -> std::result::Result<T, E> + Sync,
    lacked_memory: impl Fn(&E) -> bool + Sync,
    mut emit: impl FnMut(std::result::Result<T, E>) -> Result<()>,
) -> Result<()> {
    let threads = workers.len().min(count);
    if threads <= 1 {
        return (0..count).try_for_each(|index| emit(work(&mut workers[0], index, budget)));
    }
    let share = budget.shared_by(threads);
    let (next, floor) = (AtomicUsize::new(0), RwLock::new(()));
    let attempt = |worker: &mut W, index| {
        let shared = floor.read();
        let result = work(worker, index, share);
        drop(shared);
        if !result.as_ref().is_err_and(&lacked_memory) {
            return result;
        }
        let _alone = floor.write();
        work(worker, index, budget)
    };
    // Several items at a time, or short ones would spend their time in the channel.
    let chunk = (count / (16 * threads)).clamp(1, 128);

    std::thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for worker in &mut workers[..threads] {
            let (sender, next, attempt) = (sender.clone(), &next, &attempt);
            let started = std::thread::Builder::new().spawn_scoped(scope, move || {
                loop {
                    let first = next.fetch_add(chunk, Ordering::Relaxed);
                    let results: Vec<_> =
                        (first..count.min(first + chunk)).map(|i| attempt(worker, i)).collect();
                    if results.is_empty() || sender.send((first, results)).is_err() {
                        return;
                    }
                }
            });
            started.map_err(|error| {
                Failure::invalid(format_args!("cannot start a thread: {error}"))
            })?;
        }
        drop(sender);
        let (mut early, mut due) = (BTreeMap::new(), 0);
        for (first, results) in receiver {
            early.insert(first, results);
            while let Some(results) = early.remove(&due) {
                for result in results {
                    emit(result)?;
                    due += 1;
                }
            }
        }
        Ok(())
    })
}
