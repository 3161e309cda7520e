// Times one float32 product X·Xᵀ by OpenBLAS, on all cores.
//
// The arguments are the rows and the columns of X. The output is the least
// seconds of three runs. The product is made in bands of rows that share one
// buffer, so that the time is not that of getting n x n floats from the system.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include <cblas.h>

int main(int argc, char **argv) {
  if (argc != 3) return 1;
  const size_t n = std::atoi(argv[1]), dims = std::atoi(argv[2]), band = 2048;
  std::vector<float> x(n * dims), product(band * n);
  for (float &value : x) value = std::rand() / float(RAND_MAX);

  double least = 1e300;
  for (int run = 0; run < 3; run++) {
    auto began = std::chrono::steady_clock::now();
    for (size_t first = 0; first < n; first += band) {
      cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, std::min(band, n - first), n, dims, 1,
                  &x[first * dims], dims, x.data(), dims, 0, product.data(), n);
    }
    std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;
    least = std::min(least, took.count());
  }
  std::printf("%.6f\n", least);
}
