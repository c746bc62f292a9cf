//! From labels to the numbers that the network reads.

/// How many kinds of label there are.
pub const KINDS: usize = 5;

/// One plane for each kind of label, one after the other. `labels` has each texel's kind, from 0.
pub fn one_hot(labels: &[usize]) -> Vec<f32> {
    // Exercise: Return KINDS planes, each with a number for every texel, in the order of `labels`.
    // Plane k has 1 where the label is k, and 0 elsewhere. All of plane 0 comes before plane 1.
    // Stand-in: vec![0.0; KINDS * labels.len()]
    let mut planes = vec![0.0; KINDS * labels.len()];
    for (texel, kind) in labels.iter().enumerate() {
        planes[kind * labels.len() + texel] = 1.0;
    }
    planes
    // End of exercise.
}
