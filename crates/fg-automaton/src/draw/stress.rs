//! Where the states of a graph go.

use fg_base::{checkpoint, checkpoint_now};
use petgraph::algo::dijkstra;
use petgraph::graph::UnGraph;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use super::Picture;
use super::geometry::Point;
use crate::random::Watched;

/// The length that an edge aims for, in pixels.
const EDGE: f64 = 88.0;

impl Picture {
    /// Brings distances in the plane near those in the graph: Zheng, Pawar and Goodman, *Graph drawing
    /// by stochastic gradient descent*. The best of a few seeded starts is turned to put the base on the left.
    pub(super) fn by_stress(&self) -> Vec<Point> {
        let count = self.nodes.len();
        if count == 1 {
            return vec![Point::default()];
        }
        let graph = UnGraph::<(), ()>::from_edges(
            self.arrows.iter().map(|arrow| (arrow.from as u32, arrow.to as u32)),
        );
        let mut pairs: Vec<(usize, usize, f64)> = Vec::new();
        for from in graph.node_indices() {
            checkpoint_now();
            let distances = dijkstra(&graph, from, None, |_| 1);
            let earlier = graph.node_indices().take(from.index());
            pairs.extend(earlier.map(|to| (from.index(), to.index(), f64::from(distances[&to]))));
        }
        let diameter = pairs.iter().map(|pair| pair.2).fold(1.0, f64::max);
        let epochs = (10_000_000 / pairs.len()).clamp(6, 60);
        let (mut rng, mut best) = (Pcg64::seed_from_u64(0), (f64::INFINITY, Vec::new()));
        for _ in 0..(400 / count).clamp(1, 12) {
            let mut points: Vec<Point> = (0..count).map(|_| Point(rng.random(), rng.random())).collect();
            for epoch in 0..epochs {
                let step =
                    diameter.powi(2) * (0.01 / diameter.powi(2)).powf(epoch as f64 / (epochs - 1) as f64);
                pairs.shuffle(&mut Watched::new(&mut rng));
                for (position, &(i, j, distance)) in pairs.iter().enumerate() {
                    checkpoint(position);
                    let gap = points[i] - points[j];
                    let shift = gap
                        * ((step / distance.powi(2)).min(1.0) * (1.0 - distance / gap.length().max(1e-9))
                            / 2.0);
                    (points[i], points[j]) = (points[i] - shift, points[j] + shift);
                }
            }
            let stress =
                pairs.iter().map(|&(i, j, d)| ((points[i] - points[j]).length() / d - 1.0).powi(2)).sum();
            if stress < best.0 {
                best = (stress, points);
            }
        }
        let mut points = best.1;
        // Dense graphs come out crowded: spread them, then push apart the nodes that still touch.
        let scale = EDGE * (count as f64 / (diameter + 1.0).powi(2)).sqrt().max(0.625) * 1.6;
        let centre = points.iter().fold(Point::default(), |sum, &point| sum + point) * (1.0 / count as f64);
        let turn = std::f64::consts::PI - (points[0] - centre).angle();
        for point in &mut points {
            *point = Point::polar((*point - centre).angle() + turn) * ((*point - centre).length() * scale);
        }
        for (position, &(i, j, _)) in pairs.iter().cycle().take(20 * pairs.len()).enumerate() {
            checkpoint(position);
            let gap = points[i] - points[j];
            if gap.length() < 0.75 * EDGE {
                let shift = gap.unit() * ((0.75 * EDGE - gap.length()) / 2.0);
                (points[i], points[j]) = (points[i] + shift, points[j] - shift);
            }
        }
        points
    }
}
