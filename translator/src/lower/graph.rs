//! Graph walks. A graph is the list of each vertex's successors.

/// Which vertices can be reached from `starts`, themselves included.
pub fn reachable(graph: &[Vec<usize>], starts: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut reached = vec![false; graph.len()];
    let mut pending: Vec<usize> = starts.into_iter().collect();
    while let Some(vertex) = pending.pop() {
        if !std::mem::replace(&mut reached[vertex], true) {
            pending.extend(&graph[vertex]);
        }
    }
    reached
}

pub fn reversed(graph: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); graph.len()];
    for (from, successors) in graph.iter().enumerate() {
        successors.iter().for_each(|&to| reversed[to].push(from));
    }
    reversed
}

/// The strongly connected components, each before all those that it leads to (Kosaraju).
pub fn components(graph: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut finished = Vec::with_capacity(graph.len());
    let mut visited = vec![false; graph.len()];
    for root in 0..graph.len() {
        if std::mem::replace(&mut visited[root], true) {
            continue;
        }
        let mut path = vec![(root, graph[root].iter())];
        while let Some((vertex, successors)) = path.last_mut() {
            match successors.find(|&&next| !visited[next]) {
                Some(&next) => {
                    visited[next] = true;
                    path.push((next, graph[next].iter()));
                }
                None => {
                    finished.push(*vertex);
                    path.pop();
                }
            }
        }
    }
    let predecessors = reversed(graph);
    let mut components = Vec::new();
    for root in finished.into_iter().rev() {
        let (mut component, mut pending) = (Vec::new(), vec![root]);
        while let Some(vertex) = pending.pop() {
            if std::mem::take(&mut visited[vertex]) {
                component.push(vertex);
                pending.extend(&predecessors[vertex]);
            }
        }
        if !component.is_empty() {
            component.sort_unstable();
            components.push(component);
        }
    }
    components
}

/// For each vertex, the number of its strongly connected component.
pub fn component_numbers(components: &[Vec<usize>]) -> Vec<usize> {
    let mut numbers = vec![0; components.iter().map(Vec::len).sum()];
    for (number, component) in components.iter().enumerate() {
        component.iter().for_each(|&vertex| numbers[vertex] = number);
    }
    numbers
}

#[cfg(test)]
mod tests {
    #[test]
    fn components_come_in_topological_order() {
        let graph = [vec![3], vec![2], vec![], vec![4], vec![3, 1]];
        assert_eq!(super::components(&graph), [vec![0], vec![3, 4], vec![1], vec![2]]);
    }
}
