// The order in which the tree takes a model's prisms and tetrahedra. It is the Morton order, but
// for a terrain's columns and smallest slabs. Those come last, by the square of columns that they
// are in, which fills a leaf. A terrain lists them in that order, so they need no sort.
#pragma once

#include "backend/host_kernels.hpp"
#include "index/morton.hpp"
#include "model/model.hpp"

namespace gw {

// `lists` are those of the bodies, and have no order yet.
MortonOrder order_of_list(Shape shape, const Bodies& bodies, const Lists& lists,
                          const CpuKernels& kernels, int threads);

}  // namespace gw
