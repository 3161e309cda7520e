// Times LEMON's heaviest perfect matching of a complete graph.
//
// Standard input holds n and then the n x n weights, as native 64-bit integers.
// The output is the seconds that the matching alone took, and its weight.
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <vector>

#include <lemon/full_graph.h>
#include <lemon/matching.h>

int main() {
  int64_t n;
  if (std::fread(&n, sizeof n, 1, stdin) != 1) return 1;
  std::vector<int64_t> cells(n * n);
  if (std::fread(cells.data(), sizeof n, cells.size(), stdin) != cells.size()) return 1;

  using Graph = lemon::FullGraph;
  Graph graph(n);
  Graph::EdgeMap<int64_t> weight(graph);
  for (Graph::EdgeIt e(graph); e != lemon::INVALID; ++e) {
    weight[e] = cells[graph.index(graph.u(e)) * n + graph.index(graph.v(e))];
  }

  auto began = std::chrono::steady_clock::now();
  lemon::MaxWeightedPerfectMatching<Graph, Graph::EdgeMap<int64_t>> matching(graph, weight);
  if (!matching.run()) return 1;
  std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;
  std::printf("%.6f %lld\n", took.count(), static_cast<long long>(matching.matchingWeight()));
}
