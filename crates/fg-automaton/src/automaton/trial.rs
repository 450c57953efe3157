//! Trial foldings on a skeleton, where a long common stretch folds in one step.

use super::State;
use super::skeleton::{Place, Skeleton};
use crate::{Error, Meter};

/// One end of an edge: its vertex, and where the edge's word stands in the text when read from there.
#[derive(Clone, Copy)]
struct End {
    vertex: usize,
    position: usize,
}

#[derive(Clone, Copy)]
struct Edge {
    ends: [End; 2],
    length: usize,
}

impl Edge {
    /// Cuts letters off one end, which then hangs on another vertex.
    fn shorten(&mut self, side: usize, letters: usize, vertex: usize) {
        self.ends[side] = End { vertex, position: self.ends[side].position + letters };
        self.length -= letters;
    }
}

struct Graph {
    edges: Vec<Edge>,
    vertices: usize,
}

impl Graph {
    /// Puts a new vertex on an edge, this many letters from one end. The near part becomes the last edge.
    fn split(&mut self, (edge, side): (usize, usize), letters: usize) -> usize {
        let vertex = self.vertices;
        self.vertices += 1;
        let mut near = self.edges[edge];
        near.shorten(1 - side, near.length - letters, vertex);
        self.edges[edge].shorten(side, letters, vertex);
        self.edges.push(near);
        vertex
    }

    fn merge(&mut self, lost: usize, kept: usize) {
        let ends = self.edges.iter_mut().flat_map(|edge| &mut edge.ends);
        ends.filter(|end| end.vertex == lost).for_each(|end| end.vertex = kept);
    }

    /// The vertex of a state, made if need be.
    fn vertex(&mut self, place: Place) -> usize {
        let exits = match place {
            Place::Junction(junction) => return junction as usize,
            Place::Inside(exits) => exits,
        };
        let at = exits[0] as usize;
        let holds = |&(edge, side): &(usize, usize)| {
            let Edge { ends, length } = self.edges[edge];
            (ends[side].position + 1..ends[side].position + length).contains(&at)
        };
        let found = (0..self.edges.len()).flat_map(|edge| [(edge, 0), (edge, 1)]).find(holds);
        let (edge, side) = found.unwrap_or_else(|| unreachable!("the state lies inside a segment"));
        self.split((edge, side), at - self.edges[edge].ends[side].position)
    }
}

impl Skeleton {
    /// [`Folder::raises_rank`](crate::Folder::raises_rank) for distinct states, at a cost that follows the
    /// number of segments and not their length.
    pub fn raises_rank(&self, p: State, q: State, meter: &mut Meter<'_>) -> Result<bool, Error> {
        p.max(q).check(self.places.len())?;
        let end = |hop: usize| End { vertex: self.hops[hop].start, position: self.hops[hop].letters.start };
        let edge = |hop: usize| Edge {
            ends: [end(hop), end(self.reverse(hop))],
            length: self.hops[hop].letters.len(),
        };
        let edges = (0..self.hops.len()).filter(|&hop| hop < self.reverse(hop)).map(edge).collect();
        let mut graph = Graph { edges, vertices: self.junctions.len() };

        let (p, q) = (graph.vertex(self.places[p]), graph.vertex(self.places[q]));
        graph.merge(q, p);
        let mut pending = vec![p];
        while let Some(&vertex) = pending.last() {
            meter.tick(graph.edges.len())?;
            let Some([short, long]) = self.clash(&graph, vertex) else {
                pending.pop();
                continue;
            };
            let (Edge { ends: near, length }, Edge { ends: far, length: greater }) =
                (graph.edges[short.0], graph.edges[long.0]);
            let common = self.agreement(near[short.1].position, far[long.1].position, length);
            let target = near[1 - short.1].vertex;

            if common < length {
                let fork = graph.split(short, common);
                graph.edges[long.0].shorten(long.1, common, fork);
            } else if common < greater {
                graph.edges[long.0].shorten(long.1, common, target);
                pending.extend((target != vertex).then_some(target));
            } else if far[1 - long.1].vertex == target {
                return Ok(false);
            } else {
                graph.edges.swap_remove(long.0);
                graph.merge(far[1 - long.1].vertex, target);
                pending.push(target);
            }
        }
        Ok(true)
    }

    /// Two ends at a vertex that start with one letter, that of the shorter edge first.
    fn clash(&self, graph: &Graph, vertex: usize) -> Option<[(usize, usize); 2]> {
        let all = (0..graph.edges.len()).flat_map(|edge| [(edge, 0), (edge, 1)]);
        let here = all.filter(|&(edge, side)| graph.edges[edge].ends[side].vertex == vertex);
        let first = |(edge, side): (usize, usize)| self.text[graph.edges[edge].ends[side].position];
        let with_twin = |one| {
            Some([
                here.clone().take_while(|&other| other != one).find(|&other| first(other) == first(one))?,
                one,
            ])
        };
        let mut pair = here.clone().find_map(with_twin)?;
        pair.sort_by_key(|&(edge, _)| graph.edges[edge].length);
        Some(pair)
    }
}
