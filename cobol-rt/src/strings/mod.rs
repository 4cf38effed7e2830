//! INSPECT, STRING, UNSTRING, class tests and collating sequences.
