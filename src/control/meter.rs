//! The checkpoint that long operations pass through.

#[cfg(debug_assertions)]
use super::audit::Audit;
use super::call::{Call, Callback, Limits};
use super::{heap, host};
use crate::error::{Error, Result};
use std::cell::Cell;
use std::ptr::NonNull;
use std::time::{Duration, Instant};

/// Limb operations between two checks: some microseconds. A shorter call never reads the clock.
const STRIDE: usize = 1 << 14;
/// What a tick counts for beside its own estimate.
const TICK: usize = 16;
/// A smaller reservation is not shown to the other threads.
const SMALL: usize = 1 << 16;
const CALLBACK_PERIOD: Duration = Duration::from_millis(20);

/// One thread's view of a call's limits.
pub struct Meter {
    /// Work left until the next check.
    credit: Cell<usize>,
    /// Work left, as of the last check, before the present trial is given up; see [`Meter::attempt`].
    allowance: Cell<usize>,
    /// The value of this thread's byte counter that the call has been charged up to.
    charged: Cell<isize>,
    /// Progress that the call has not been told yet.
    progress: Cell<f64>,
    /// The part of the whole call that the present stage is.
    weight: Cell<f64>,
    /// Run at each check; see [`Meter::with_chore`].
    chore: Cell<Option<NonNull<dyn Fn()>>>,
    role: Role,
    #[cfg(debug_assertions)]
    audit: Option<Audit>,
}

/// Tells the audit, in a build that has one.
macro_rules! audit {
    ($meter:ident.$event:ident($($argument:expr)?)) => {
        #[cfg(debug_assertions)]
        if let Some(audit) = &$meter.audit {
            audit.$event($($argument)?);
        }
    };
}

enum Role {
    Caller(Call, Watch),
    Helper(NonNull<Call>),
}

/// The time limit and the callback, which only the caller's thread attends to.
struct Watch {
    limit: Option<Duration>,
    callback: Option<Callback>,
    /// The first check, and the end of the last callback.
    times: Cell<Option<(Instant, Instant)>>,
}

impl Meter {
    #[inline]
    pub fn new(limits: &Limits) -> Self {
        let watch = Watch {
            limit: limits.time,
            callback: limits.callback,
            times: Cell::new(None),
        };
        Self::with_role(Role::Caller(Call::new(limits.memory), watch), 1.0)
    }

    /// A meter that stops the work only if the system runs short of memory.
    pub fn unlimited() -> Self {
        Self::new(&Limits {
            memory: usize::MAX,
            ..Limits::default()
        })
    }

    /// Runs `work` on a helper thread, on the accounts of `call`.
    pub(super) fn assist<T>(call: &Call, weight: f64, work: impl FnOnce(&Meter) -> T) -> T {
        let meter = Self::with_role(Role::Helper(call.into()), weight);
        let result = work(&meter);
        meter.report();
        result
    }

    #[inline]
    fn with_role(role: Role, weight: f64) -> Self {
        Self {
            credit: Cell::new(STRIDE),
            allowance: Cell::new(usize::MAX),
            charged: Cell::new(heap::live_bytes()),
            progress: Cell::new(0.0),
            weight: Cell::new(weight),
            chore: Cell::new(None),
            // The tests share an unlimited meter among calls, and do their own work between them.
            // A dependent's debug build is too slow for the audit's clock.
            #[cfg(debug_assertions)]
            audit: matches!(&role, Role::Caller(call, _) if cfg!(checkout) && call.is_limited())
                .then(Audit::new),
            role,
        }
    }

    /// Records about `work` limb operations. Cheap enough for any loop over coefficients.
    #[inline]
    #[cfg_attr(debug_assertions, track_caller)]
    pub fn tick(&self, work: usize) -> Result<()> {
        match self.credit.get().checked_sub(work.saturating_add(TICK)) {
            Some(credit) => {
                self.credit.set(credit);
                Ok(())
            }
            None => self.spend(work),
        }
    }

    #[cold]
    #[cfg_attr(debug_assertions, track_caller)]
    fn spend(&self, work: usize) -> Result<()> {
        let spent = work.saturating_add(STRIDE - self.credit.get());
        self.check()?;
        if self.allowance.get() != usize::MAX {
            // Only `attempt` sees this error.
            let left = self.allowance.get().checked_sub(spent);
            self.allowance.set(left.ok_or(Error::Cancelled)?);
        }
        Ok(())
    }

    /// Runs `trial` on this thread, but gives it up once it has ticked `work` or is refused memory.
    /// That depends on no clock. Trials do not nest.
    pub fn attempt<T>(&self, work: usize, trial: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        self.check()?;
        self.allowance.set(work);
        let result = trial();
        self.allowance.set(usize::MAX);
        match result {
            Err(Error::Cancelled | Error::MemoryLimit) => self.call().status().map(|()| None),
            result => result.map(Some),
        }
    }

    /// Asks whether `bytes` more may be allocated. Nothing needs to be given back, and a refusal
    /// leaves the meter usable.
    #[inline]
    #[cfg_attr(debug_assertions, track_caller)]
    pub fn reserve(&self, bytes: usize) -> Result<()> {
        if bytes >= SMALL || !self.call().has_granted(self.uncharged() + bytes as isize) {
            self.claim(bytes)?;
        }
        audit!(self.allowed(bytes));
        Ok(())
    }

    /// Adds `share` (the whole call, or the present stage, is 1) to the progress.
    #[inline]
    pub fn advance(&self, share: f64) {
        let gain = share.max(0.0) * self.weight.get();
        self.progress.set(self.progress.get() + gain);
    }

    /// Runs `work`, whose shares add up to 1, as the part `share` of the present stage.
    #[inline]
    pub fn stage<T>(&self, share: f64, work: impl FnOnce() -> T) -> T {
        let outer = self.weight.replace(self.weight.get() * share);
        let result = work();
        self.weight.set(outer);
        result
    }

    pub(super) fn weight(&self) -> f64 {
        self.weight.get()
    }

    #[inline]
    pub(super) fn call(&self) -> &Call {
        match &self.role {
            Role::Caller(call, _) => call,
            // SAFETY: such a meter lives only inside `assist`, which borrows the call.
            Role::Helper(call) => unsafe { call.as_ref() },
        }
    }

    /// Runs `work`, during which every check runs `chore`.
    pub(super) fn with_chore<T>(&self, chore: &dyn Fn(), work: impl FnOnce() -> T) -> T {
        struct Reset<'a>(&'a Meter, Option<NonNull<dyn Fn()>>);
        impl Drop for Reset<'_> {
            fn drop(&mut self) {
                self.0.chore.set(self.1);
            }
        }
        // SAFETY: only the lifetime changes, and `Reset` removes the pointer before that ends.
        let chore = unsafe { std::mem::transmute::<&dyn Fn(), NonNull<dyn Fn()>>(chore) };
        let _reset = Reset(self, self.chore.replace(Some(chore)));
        work()
    }

    #[cold]
    #[cfg_attr(debug_assertions, track_caller)]
    pub(super) fn check(&self) -> Result<()> {
        self.credit.set(STRIDE);
        self.call().status()?;
        self.claim(0)?;
        audit!(self.allowed(0));
        audit!(self.checked());
        if let Some(chore) = self.chore.get() {
            // SAFETY: it is set only while `with_chore` borrows it.
            unsafe { chore.as_ref()() };
        }
        match &self.role {
            Role::Caller(call, watch) => self.attend(watch).map_err(|error| call.fail(error)),
            Role::Helper(_) => Ok(()),
        }
    }

    #[inline]
    fn uncharged(&self) -> isize {
        heap::live_bytes().wrapping_sub(self.charged.get())
    }

    fn charge(&self, bytes: isize) {
        self.call().charge(bytes);
        self.charged.set(self.charged.get().wrapping_add(bytes));
    }

    /// Brings the call's accounts up to date with this thread.
    pub(super) fn report(&self) {
        self.charge(self.uncharged());
        self.call().advance(self.progress.take());
    }

    /// The bytes stay charged until this thread's next report, so that no other is promised them.
    #[cold]
    fn claim(&self, bytes: usize) -> Result<()> {
        self.report();
        self.call().allow(bytes)?;
        self.charge(bytes as isize);
        Ok(())
    }

    fn attend(&self, watch: &Watch) -> Result<()> {
        if watch.limit.is_none() && watch.callback.is_none() {
            return Ok(());
        }
        let now = Instant::now();
        let (start, last) = watch.times.get().unwrap_or((now, now));
        watch.times.set(Some((start, last)));
        if watch.limit.is_some_and(|limit| now - start >= limit) {
            return Err(Error::TimeLimit);
        }
        let Some(callback) = watch.callback.filter(|_| now - last >= CALLBACK_PERIOD) else {
            return Ok(());
        };
        let progress = self.call().progress();
        let cancelled = host::visit(|| callback.cancels(progress));
        // What the callback allocated or freed, by calling the library, is not this call's.
        self.charged.set(heap::live_bytes());
        audit!(self.resume());
        watch.times.set(Some((start, Instant::now())));
        if cancelled {
            return Err(Error::Cancelled);
        }
        Ok(())
    }
}
