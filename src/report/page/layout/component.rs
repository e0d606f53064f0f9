//! A connected graph, as the drawings take it.

/// Each vertex's neighbours.
pub(super) type Component = [Vec<usize>];

/// The number of edges from `source` to each vertex that it reaches.
pub(super) fn distances(neighbors: &[Vec<usize>], source: usize) -> Vec<Option<usize>> {
    let mut distances = vec![None; neighbors.len()];
    distances[source] = Some(0);
    let mut queue = std::collections::VecDeque::from([(source, 0)]);
    while let Some((vertex, distance)) = queue.pop_front() {
        for &neighbor in &neighbors[vertex] {
            if distances[neighbor].is_none() {
                distances[neighbor] = Some(distance + 1);
                queue.push_back((neighbor, distance + 1));
            }
        }
    }
    distances
}

/// Each edge once.
pub(super) fn edges(component: &Component) -> Vec<(usize, usize)> {
    let from = |u: usize| component[u].iter().filter(move |&&v| u < v).map(move |&v| (u, v));
    (0..component.len()).flat_map(from).collect()
}
