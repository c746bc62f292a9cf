//! Cutting a face into triangles. A fan from one corner covers only a convex face; any other loses its ears
//! one at a time. An ear is a corner whose triangle holds no other corner.

use crate::glm::{DVec2, DVec3};
use std::collections::VecDeque;

/// Calls `emit` with the corner numbers of `corners.len() - 2` triangles, wound as the face is.
pub(super) fn triangulate(corners: &[DVec3], mut emit: impl FnMut([usize; 3])) {
    let count = corners.len();
    if count == 3 {
        return emit([0, 1, 2]);
    }
    let points = flat(corners);
    let bend = |i: usize| {
        turn(
            points[(i + count - 1) % count],
            points[i],
            points[(i + 1) % count],
        )
    };
    let mut dents: Vec<usize> = (0..count).filter(|&i| bend(i) <= 0.0).collect();
    if dents.is_empty() {
        return cut_convex(count, &mut emit);
    }
    sort_into_tree(&mut dents, &points, 0);
    let links = (0..count)
        .map(|i| Some([(i + count - 1) % count, (i + 1) % count]))
        .collect();
    Ring {
        points,
        links,
        dents,
    }
    .clip(&mut emit);
}

/// Cuts up a convex face. A large one loses every other corner until it is small, since a fan of
/// thousands of slivers is slow to unwrap.
fn cut_convex(count: usize, emit: &mut dyn FnMut([usize; 3])) {
    const LARGEST_FAN: usize = 64;
    let mut ring: Vec<usize> = (0..count).collect();
    while ring.len() > LARGEST_FAN {
        for ear in (1..ring.len()).step_by(2) {
            emit([ring[ear - 1], ring[ear], ring[(ear + 1) % ring.len()]]);
        }
        ring = ring.into_iter().step_by(2).collect();
    }
    for last in 2..ring.len() {
        emit([ring[0], ring[last - 1], ring[last]]);
    }
}

/// The face's normal, as long as its area. A twisted face has the area of its largest shadow, however it is cut.
pub(super) fn area_vector(corners: &[DVec3]) -> DVec3 {
    corners
        .windows(2)
        .map(|pair| (pair[0] - corners[0]).cross(&(pair[1] - corners[0])) / 2.0)
        .sum()
}

/// The face seen along the axis nearest its normal, from the side where it runs counter-clockwise.
fn flat(corners: &[DVec3]) -> Vec<DVec2> {
    let normal = area_vector(corners);
    let axis = normal.iamax();
    let seen = |p: DVec3| DVec2::new(p[(axis + 1) % 3] * normal[axis].signum(), p[(axis + 2) % 3]);
    corners
        .iter()
        .map(|corner| seen(corner - corners[0]))
        .collect()
}

/// Positive where the path from a through b to c turns left.
fn turn(a: DVec2, b: DVec2, c: DVec2) -> f64 {
    (b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x)
}

/// Orders corners as a k-d tree: the middle one splits the others by x, each half's middle by y, and so on.
fn sort_into_tree(corners: &mut [usize], points: &[DVec2], axis: usize) {
    if corners.len() > 1 {
        let order = |a: &usize, b: &usize| points[*a][axis].total_cmp(&points[*b][axis]);
        let (low, _, high) = corners.select_nth_unstable_by(corners.len() / 2, order);
        sort_into_tree(low, points, 1 - axis);
        sort_into_tree(high, points, 1 - axis);
    }
}

/// What is left of a face.
struct Ring {
    points: Vec<DVec2>,
    /// The corners before and after each corner that is left.
    links: Vec<Option<[usize; 2]>>,
    /// The corners that are not convex, as a k-d tree. Only these can lie in a would-be ear.
    dents: Vec<usize>,
}

impl Ring {
    fn clip(&mut self, emit: &mut dyn FnMut([usize; 3])) {
        let count = self.points.len();
        let mut waiting = VecDeque::new();
        // Clipping changes only the two neighbours, unless the outline touches itself: so look round a few times.
        let mut rounds = 0..8;
        let mut unforced = 0..count;
        for _ in 2..count {
            let ear = loop {
                match waiting.pop_front() {
                    Some(corner) if self.is_ear(corner) => break corner,
                    Some(_) => {}
                    None if rounds.next().is_some() => waiting.extend(0..count),
                    // An outline that crosses itself may have no ear, and no right answer.
                    None => {
                        break unforced
                            .find(|&i| self.links[i].is_some())
                            .expect("three corners are left");
                    }
                }
            };
            let [before, after] = self.links[ear].take().expect("an ear is in the ring");
            emit([before, ear, after]);
            self.links[before] = self.links[before].map(|[first, _]| [first, after]);
            self.links[after] = self.links[after].map(|[_, last]| [before, last]);
            // Leaving the next corner for later keeps the ears small, and so the searches short.
            waiting.pop_front_if(|next| *next == after);
            waiting.extend([before, after]);
        }
    }

    fn is_ear(&self, corner: usize) -> bool {
        let Some([before, after]) = self.links[corner] else {
            return false;
        };
        let triangle @ [a, b, c] = [before, corner, after].map(|i| self.points[i]);
        match turn(a, b, c) {
            // A spike or a doubled corner covers nothing. A corner on a straight edge waits for a real triangle.
            0.0 => (a - b).dot(&(c - b)) >= 0.0,
            bend => {
                bend > 0.0
                    && !self.holds_any(
                        &triangle,
                        &self.dents,
                        [a.inf(&b).inf(&c), a.sup(&b).sup(&c)],
                        0,
                    )
            }
        }
    }

    /// Whether the triangle holds a corner of this part of the tree. Only the box `within` is searched.
    fn holds_any(
        &self,
        triangle: &[DVec2; 3],
        tree: &[usize],
        within: [DVec2; 2],
        axis: usize,
    ) -> bool {
        let [a, b, c] = *triangle;
        let [low, high] = within;
        let edges = [(a, b), (b, c), (c, a)];
        let innermost = |a: DVec2, b: DVec2| {
            DVec2::new(
                if b.y > a.y { low.x } else { high.x },
                if b.x > a.x { high.y } else { low.y },
            )
        };
        if tree.is_empty()
            || low[axis ^ 1] > high[axis ^ 1]
            || edges
                .iter()
                .any(|&(a, b)| turn(a, b, innermost(a, b)) < 0.0)
        {
            return false;
        }
        let middle = tree.len() / 2;
        let p = self.points[tree[middle]];
        let mut below = within;
        let mut above = within;
        (below[1][axis], above[0][axis]) = (high[axis].min(p[axis]), low[axis].max(p[axis]));
        // The cut that joins a hole to the outline passes its corners twice; the twins do not block.
        let counts = self.links[tree[middle]].is_some() && !triangle.contains(&p);
        counts && edges.iter().all(|&(a, b)| turn(a, b, p) >= 0.0)
            || self.holds_any(triangle, &tree[..middle], below, 1 - axis)
            || self.holds_any(triangle, &tree[middle + 1..], above, 1 - axis)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compute::random::Random;

    /// Triangles cover a face exactly when their unsigned areas add up to its signed area.
    fn assert_covered(outline: &[(f64, f64)]) {
        let next = outline.iter().cycle().skip(1);
        let expected = outline
            .iter()
            .zip(next)
            .map(|(a, b)| a.0 * b.1 - a.1 * b.0)
            .sum::<f64>()
            .abs()
            / 2.0;
        let corners: Vec<_> = outline
            .iter()
            .map(|&(x, y)| DVec3::new(x, 7.0, y))
            .collect();
        let mut area = 0.0;
        let mut count = 0;
        triangulate(&corners, |triangle| {
            let [a, b, c] = triangle.map(|i| corners[i]);
            area += (b - a).cross(&(c - a)).norm() / 2.0;
            count += 1;
        });
        assert_eq!(count, outline.len() - 2);
        assert!(
            (area / expected - 1.0).abs() < 1e-9,
            "{area} for {expected}: {outline:?}"
        );
    }

    #[test]
    fn random_stars_and_skylines_are_covered() {
        let mut random = Random::new(1);
        for count in (4..200).chain([20_000]) {
            let angle = |i: u32| f64::from(i) / f64::from(count) * std::f64::consts::TAU;
            let mut ray = |i| (f64::from(random.between(0.1, 1.0)), angle(i).sin_cos());
            assert_covered(
                &(0..count)
                    .map(&mut ray)
                    .map(|(r, (s, c))| (r * c, r * s))
                    .collect::<Vec<_>>(),
            );
            // Whole numbers put many corners in line, and double some.
            let mut skyline = vec![(f64::from(count), 0.0), (0.0, 0.0)];
            for x in (0..count).map(f64::from) {
                let height = 1.0 + random.below(4) as f64;
                skyline.extend([(x, height), (x + 1.0, height)]);
            }
            assert_covered(&skyline);
        }
    }

    #[test]
    fn a_hole_joined_to_the_outline_stays_open() {
        let outer = [(0.0, 0.0), (3.0, 0.0), (3.0, 3.0), (0.0, 3.0), (0.0, 0.0)];
        let mut outline = [
            outer,
            [(1.0, 1.0), (1.0, 2.0), (2.0, 2.0), (2.0, 1.0), (1.0, 1.0)],
        ]
        .concat();
        for _ in 0..outline.len() {
            outline.rotate_left(1);
            assert_covered(&outline);
        }
    }
}
