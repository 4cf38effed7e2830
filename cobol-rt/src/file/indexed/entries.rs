//! Keys and values, end to end in one allocation.

/// Where an entry starts.
pub(super) type Id = u32;

/// Before its key and value, an entry has their lengths and its state.
pub(super) const HEADER: usize = 9;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    /// The store has the same.
    Stored,
    Changed,
    Removed,
}

/// Nothing here is reused: the room of a removed entry comes back when the cache is emptied.
#[derive(Default)]
pub(super) struct Entries(Vec<u8>);

impl Entries {
    /// Where the next entry will be.
    pub fn end(&self) -> Id {
        self.0.len() as Id
    }

    pub fn push(&mut self, key: &[u8], value: &[u8], state: State) {
        let mut header = [state as u8; HEADER];
        header[..4].copy_from_slice(&(key.len() as u32).to_ne_bytes());
        header[4..8].copy_from_slice(&(value.len() as u32).to_ne_bytes());
        self.0.extend_from_slice(&header);
        self.0.extend_from_slice(key);
        self.0.extend_from_slice(value);
    }

    #[inline]
    pub fn get(&self, id: Id) -> (&[u8], &[u8]) {
        let [key, value] = self.lengths(id);
        self.0[id as usize + HEADER..][..key + value].split_at(key)
    }

    #[inline]
    pub fn key(&self, id: Id) -> &[u8] {
        self.get(id).0
    }

    /// Changes an entry's value, if the new one is just as long.
    pub fn overwrite(&mut self, id: Id, value: &[u8]) -> bool {
        let [key, length] = self.lengths(id);
        if length == value.len() {
            self.0[id as usize + HEADER + key..][..length].copy_from_slice(value);
        }
        length == value.len()
    }

    #[inline]
    pub fn state(&self, id: Id) -> State {
        [State::Stored, State::Changed, State::Removed]
            [usize::from(self.0[id as usize + HEADER - 1])]
    }

    /// Gives the state before.
    pub fn set_state(&mut self, id: Id, state: State) -> State {
        let was = self.state(id);
        self.0[id as usize + HEADER - 1] = state as u8;
        was
    }

    /// The entries from `first` on that are not removed.
    pub fn live_from(&self, first: Id) -> impl Iterator<Item = Id> {
        let within = |id: Id| (id < self.end()).then_some(id);
        let next =
            move |&id: &Id| within(id + (HEADER + self.lengths(id).iter().sum::<usize>()) as Id);
        std::iter::successors(within(first), next).filter(|&id| self.state(id) != State::Removed)
    }

    #[inline]
    fn lengths(&self, id: Id) -> [usize; 2] {
        let lengths: [u32; 2] = bytemuck::pod_read_unaligned(&self.0[id as usize..][..8]);
        lengths.map(|length| length as usize)
    }
}
