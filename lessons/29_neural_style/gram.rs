//! The Gram matrix in plain loops. The two small grids in the picture come from here.

/// A filter's response at each place of a picture. All the filters have the same places.
pub type Responses = Vec<f32>;

/// How much each pair of filters respond together: a row and a column for each filter.
pub fn gram_matrix(filters: &[Responses]) -> Vec<Vec<f32>> {
    // Exercise: For row i and column j, multiply the responses of filters i and j at the same
    // place, and take the mean of that product over all the places.
    // Stand-in: vec![vec![0.0; filters.len()]; filters.len()]
    let mut matrix = Vec::new();
    for first in filters {
        let mut entries = Vec::new();
        for second in filters {
            let mut together = 0.0;
            for place in 0..first.len() {
                together += first[place] * second[place];
            }
            entries.push(together / first.len() as f32);
        }
        matrix.push(entries);
    }
    matrix
    // End of exercise.
}
