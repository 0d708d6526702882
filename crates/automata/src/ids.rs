//! State ids: a type for each kind of automaton, so that one is never taken for the other.

macro_rules! state_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(u32);

        impl $name {
            /// The state with this number, which must fit in 32 bits.
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The state's number.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

state_id! {
    /// A state of an [`Nfa`](crate::Nfa).
    NfaState
}

state_id! {
    /// A state of a [`Dfa`](crate::Dfa).
    DfaState
}
