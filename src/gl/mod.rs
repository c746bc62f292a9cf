//! The wrapper: one method for each GL call on the slides.
