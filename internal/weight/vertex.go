package weight

// Vertex is the solver's number for an item, from 0. A source may number its
// vertices otherwise than the caller's items, to put neighbours together in memory.
type Vertex int32

// Pair is the two ends of an edge, in either order.
type Pair = [2]Vertex

// Group numbers a set of vertices, such as a cycle of a cover or a component of
// a forest, from 0 to below the number of vertices.
type Group = int32
