/* A model whose cells are divided among the ranks. Run under mpirun, on two ranks or more. */
#include "mpi/world.h"

enum { SIDE = 24, LAYER = SIDE * SIDE };

static gravwalk_solver* divided_solver(gravwalk_method method) {
  gravwalk_solver* solver = shared_solver(method);
  OK(gravwalk_solver_set_partition(solver, GRAVWALK_PARTITION_MODEL));
  return solver;
}

/* Of three ranks or more, the second has no cells. */
static int first_layer(int of_rank) {
  const int holders = ranks() > 2 ? ranks() - 1 : ranks();
  return SIDE * (ranks() > 2 && of_rank > 1 ? of_rank - 1 : of_rank) / holders;
}

static const double* whole_density(void) {
  seed_random(5);
  double* density = numbers((int64_t)SIDE * LAYER);
  for (int i = 0; i < SIDE * LAYER; ++i) density[i] = 200 + 100 * normal();
  return density;
}

/* Layers of a mesh that fills 1,200 m each way, under the level 0. */
static gravwalk_model* layers(int first, int end, const double* density) {
  double edges[SIDE + 1];
  double levels[SIDE + 1];
  for (int i = 0; i <= SIDE; ++i) levels[i] = (edges[i] = 50.0 * i) - 50.0 * SIDE;
  gravwalk_model* model = new_model();
  if (end > first) {
    OK(gravwalk_model_add_tensor_mesh(model, SIDE, SIDE, end - first, edges, edges, levels + first,
                                      density + (ptrdiff_t)first * LAYER));
  }
  return model;
}

static gravwalk_model* own_layers(const double* density) {
  return layers(first_layer(rank()), first_layer(rank() + 1), density);
}

static void expect_alike_on_all_ranks(Result own) {
  Result first = {own.stations, own.fields, own.length, numbers(own.length), numbers(own.length)};
  memcpy(first.values, own.values, own.length * sizeof(double));
  memcpy(first.errors, own.errors, own.length * sizeof(double));
  MPI_Bcast(first.values, own.length, MPI_DOUBLE, 0, MPI_COMM_WORLD);
  MPI_Bcast(first.errors, own.length, MPI_DOUBLE, 0, MPI_COMM_WORLD);
  assert_true(same_bits(own, first));
}

TEST(every_method_gives_every_rank_the_whole_field) {
  const double* density = whole_density();
  for (gravwalk_method method = GRAVWALK_METHOD_AUTO; method <= GRAVWALK_METHOD_WALK; ++method) {
    const gravwalk_points* points =
        method == GRAVWALK_METHOD_WALK ? level_points(20, 0, 1200, 200) : scattered_points(40);
    const Result truth = solve_exactly(layers(0, SIDE, density), points, GRAVWALK_FIELD_ALL);
    gravwalk_solver* solver = divided_solver(method);
    const double tolerance = method == GRAVWALK_METHOD_WALK ? 0.1 : 1e-4;
    OK(gravwalk_solver_set_tolerance(solver, tolerance));
    const Result got = solve(solver, own_layers(density), points, GRAVWALK_FIELD_ALL);
    AT_MOST(relative_miss(got, truth), method == GRAVWALK_METHOD_EXACT ? 1e-10 : 2 * tolerance);
    expect_alike_on_all_ranks(got);
    OK(gravwalk_solver_set_threads(solver, 2 - rank() % 2));
    assert_true(same_bits(got, solve(solver, own_layers(density), points, GRAVWALK_FIELD_ALL)));
  }
}

/* Only the last rank has a remanence, so alone the ranks would have different channels. */
TEST(magnetic_models_are_shared_and_divided) {
  const double* density = whole_density();
  gravwalk_model* whole = magnetized(layers(0, SIDE, density), -30, false);
  gravwalk_model* own = magnetized(own_layers(density), -30, false);
  const int64_t cells = (int64_t)SIDE * LAYER;
  const int64_t first = (int64_t)first_layer(ranks() - 1) * LAYER;
  double* vectors = numbers(3 * cells);
  for (int64_t i = 3 * first; i < 3 * cells; ++i) vectors[i] = 0.2 * normal();
  OK(gravwalk_model_set_magnetization(whole, cells, vectors));
  const bool last = rank() == ranks() - 1;
  if (last) OK(gravwalk_model_set_magnetization(own, cells - first, vectors + 3 * first));
  const gravwalk_points* points = scattered_points(24);
  const int32_t fields = GRAVWALK_FIELD_MAGNETIC;
  const Result truth = solve_exactly(whole, points, fields);
  const Result got = solve(divided_solver(GRAVWALK_METHOD_TREE), own, points, fields);
  AT_MOST(relative_miss(got, truth), 2e-4);
  expect_alike_on_all_ranks(got);
  assert_true(same_bits(solve(shared_solver(GRAVWALK_METHOD_TREE), whole, points, fields),
                        solve(new_solver(GRAVWALK_METHOD_TREE), whole, points, fields)));

  OK(gravwalk_model_set_susceptibility(whole, cells, numbers(cells)));
  gravwalk_operator* op =
      vector_operator(divided_solver(GRAVWALK_METHOD_TREE), own, points, fields);
  const int64_t columns = (int64_t)3 * LAYER * (first_layer(rank() + 1) - first_layer(rank()));
  OK(gravwalk_operator_apply(op, columns, vectors + (ptrdiff_t)3 * LAYER * first_layer(rank()),
                             got.length, got.values));
  AT_MOST(relative_miss(got, solve_exactly(whole, points, fields)), 2e-4);
  gravwalk_operator_destroy(op);
}

/* Each rank's part is a slice of longitude, whose own axes differ from the others'. */
TEST(round_models_are_shared_and_divided) {
  const double region[] = {100, 100 + 20.0 * ranks(), -10, 10, -90000, 0};
  gravwalk_model* whole = new_round_model();
  gravwalk_model* own = new_round_model();
  for (int part = 0; part < ranks(); ++part) {
    const double box[] = {100 + 20.0 * part, 120 + 20.0 * part, -10, 10, -90000, 0};
    for (int copy = 0; copy < (part == rank() ? 2 : 1); ++copy) {
      seed_random(part);
      add_graded_cells(copy == 0 ? whole : own, box, 24, 2);
    }
  }
  seed_random(9);
  const gravwalk_points* points = points_about(region, 20);
  const Result truth = solve_exactly(whole, points, GRAVWALK_FIELD_ALL);
  for (gravwalk_method method = GRAVWALK_METHOD_EXACT; method <= GRAVWALK_METHOD_TREE; ++method) {
    const Result got = solve(divided_solver(method), own, points, GRAVWALK_FIELD_ALL);
    AT_MOST(relative_miss(got, truth), method == GRAVWALK_METHOD_EXACT ? 1e-9 : 2e-4);
    assert_true(same_bits(solve(shared_solver(method), whole, points, GRAVWALK_FIELD_ALL),
                          solve(new_solver(method), whole, points, GRAVWALK_FIELD_ALL)));
  }
}

/* Ranks with the same cells would make the same errors if they shared random numbers. */
TEST(standard_errors_are_those_of_the_sum) {
  const double* density = whole_density();
  const gravwalk_model* model = layers(0, SIDE, density);
  const gravwalk_points* points = level_points(20, 0, 1200, 5);
  const Result truth = solve_exactly(model, points, GRAVWALK_FIELD_G_Z);
  gravwalk_solver* solver = divided_solver(GRAVWALK_METHOD_WALK);
  OK(gravwalk_solver_set_walks(solver, 1024));
  double squares = 0;
  for (int seed = 0; seed < 20; ++seed) {
    OK(gravwalk_solver_set_seed(solver, seed));
    const Result got = solve(solver, model, points, GRAVWALK_FIELD_G_Z);
    for (int i = 0; i < 20; ++i)
      squares += pow((got.values[i] - ranks() * truth.values[i]) / got.errors[i], 2);
  }
  BETWEEN(sqrt(squares / 400), 0.6, 1.2);
}

TEST(the_tolerance_is_that_of_the_sum_where_parts_cancel) {
  const double* density = whole_density();
  double* own = numbers((int64_t)SIDE * LAYER);
  for (int i = 0; i < SIDE * LAYER; ++i)
    own[i] = density[i] * (rank() == 0 ? 1.002 : -1.0 / (ranks() - 1));
  const gravwalk_points* points = level_points(200, 0, 1200, 5);
  const Result truth = solve_exactly(layers(0, SIDE, density), points, GRAVWALK_FIELD_G_Z);
  for (int i = 0; i < truth.length; ++i) truth.values[i] *= 0.002;
  const Result got = solve(divided_solver(GRAVWALK_METHOD_TREE), layers(0, SIDE, own), points, 8);
  AT_MOST(rms(got.errors, got.length), 1e-4 * rms(truth.values, truth.length));
  AT_MOST(relative_miss(got, truth), 2e-4);
}

/* Each rank has one slice of a block, and the stations are on the seams between them. */
TEST(the_tensor_lacks_a_limit_only_where_the_whole_model_has_an_edge) {
  const gravwalk_points* points =
      new_points(4, (double[]){100, 50, 0, 100, 0, 0, 100, 50, -50, 100, 100, -50});
  const double slice[] = {100.0 * rank(), 100.0 * rank() + 100, 0, 100, -100, 0};
  const double block[] = {0, 100.0 * ranks(), 0, 100, -100, 0};
  const Result truth = solve_exactly(box_model(PRISMS, block, 1, 2000), points, GRAVWALK_FIELD_ALL);
  for (int i = 0; i < 4; ++i) {
    const gravwalk_model* model = box_model(i / 2 ? TETRAHEDRA : MESH, slice, 2, 2000);
    const Result got = solve(divided_solver(1 + i % 2), model, points, GRAVWALK_FIELD_ALL);
    AT_MOST(pointwise_miss(got, truth), i % 2 ? 1e-3 : 1e-9);
  }
}

static int32_t three(void* context, int64_t count, const double* x, const double* y,
                     const double* z, double* values) {
  (void)context, (void)x, (void)y, (void)z;
  for (int64_t i = 0; i < count; ++i) values[i] = 3;
  return 0;
}

TEST(values_on_the_ball_count_once) {
  gravwalk_solver* solver = divided_solver(GRAVWALK_METHOD_WALK);
  OK(gravwalk_solver_set_ball(solver, 1000, 0, 0, 0));
  OK(gravwalk_solver_set_boundary(solver, three, NULL, 1));
  const Result got = solve(solver, cube_model(), new_points(1, (double[]){0, 0, 200}), 1);
  NEAR(got.values[0], 3, 0.05);
}

static Result vector_of(int64_t length) {
  return (Result){(int)length, 1, (int)length, numbers(length), numbers(length)};
}

TEST(an_operator_gives_the_whole_product_and_each_rank_its_own_columns) {
  const double* density = whole_density();
  const int stations = 30;
  const gravwalk_points* points = scattered_points(stations);
  const int64_t first = (int64_t)first_layer(rank()) * LAYER;
  const int64_t cells[] = {(int64_t)first_layer(rank() + 1) * LAYER - first, (int64_t)SIDE * LAYER};
  double* data = numbers(stations);
  for (int i = 0; i < stations; ++i) data[i] = uniform(0.5, 2);
  for (gravwalk_method method = GRAVWALK_METHOD_AUTO; method <= GRAVWALK_METHOD_TREE; ++method) {
    Result got[2][5]; /* of this rank's part, and of the whole by closed forms */
    for (int k = 0; k < 2; ++k) {
      gravwalk_operator* op = NULL;
      OK(gravwalk_operator_create(&op,
                                  k ? new_solver(GRAVWALK_METHOD_EXACT) : divided_solver(method),
                                  k ? layers(0, SIDE, density) : own_layers(density), points, 8));
      for (int call = 0; call < 5; ++call) got[k][call] = vector_of(call ? cells[k] : stations);
      OK(gravwalk_operator_apply_with_errors(op, cells[k], density + (k ? 0 : first), stations,
                                             got[k][0].values, got[k][0].errors));
      OK(gravwalk_operator_apply_transpose(op, stations, data, cells[k], got[k][1].values));
      OK(gravwalk_operator_get_rows(op, 7, 0, 1, cells[k], got[k][2].values));
      OK(gravwalk_operator_get_diagonal(op, stations, data, cells[k], got[k][3].values));
      OK(gravwalk_operator_estimate_diagonal(op, stations, data, cells[k], got[k][4].values));
      gravwalk_operator_destroy(op);
    }
    const double allowed = method == GRAVWALK_METHOD_EXACT ? 1e-9 : 3e-4;
    AT_MOST(relative_miss(got[0][0], got[1][0]), allowed);
    expect_alike_on_all_ranks(got[0][0]);
    for (int call = 1; call < 5 && cells[0] > 0; ++call) {
      got[1][call].values += first;
      got[1][call].stations = got[1][call].length = (int)cells[0];
      AT_MOST(relative_miss(got[0][call], got[1][call]), call == 4 ? 0.02 : 10 * allowed);
    }
    /* The product and its transpose are those of one matrix. */
    double forward = 0;
    double backward = 0;
    for (int i = 0; i < stations; ++i) forward += data[i] * got[0][0].values[i];
    for (int64_t j = 0; j < cells[0]; ++j) backward += density[first + j] * got[0][1].values[j];
    MPI_Allreduce(MPI_IN_PLACE, &backward, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    NEAR(backward / forward, 1, 1e-11);
  }
}

static gravwalk_status try_solve(gravwalk_solver* solver, const gravwalk_model* model,
                                 double east) {
  double value = 0;
  return gravwalk_solve(solver, model, new_points(1, (double[]){east, 50, 110}), 8, 1, &value,
                        NULL);
}

TEST(a_fault_on_one_rank_stops_all) {
  gravwalk_solver* solver = divided_solver(GRAVWALK_METHOD_WALK);
  FAILS(try_solve(solver, cube_model(), 50 + faulty()), MISMATCH, "different stations");
  REFUSED(try_solve(solver, faulty() ? NULL : cube_model(), 50), "model is NULL");
  REFUSED(gravwalk_solver_set_partition(solver, 2), "partition");
  OK(gravwalk_solver_set_partition(solver, faulty()));
  FAILS(try_solve(solver, cube_model(), 50), MISMATCH, "different partitions");
  OK(gravwalk_solver_set_partition(solver, GRAVWALK_PARTITION_MODEL));
  OK(gravwalk_solver_set_walks(solver, INT64_C(1) << 40));
  /* The rank that cancels is at work, and then it has no cells and only waits. */
  for (int idle = 0; idle < 2; ++idle) {
    int calls = 0;
    if (faulty()) OK(gravwalk_solver_set_progress(solver, cancel_later, &calls));
    FAILS(try_solve(solver, idle && faulty() ? new_model() : cube_model(), 50), CANCELLED,
          "cancel");
  }
  OK(gravwalk_solver_set_progress(solver, NULL, NULL));
  OK(gravwalk_solver_set_walks(solver, 1000));
  OK(try_solve(solver, cube_model(), 50));
}

TEST(no_rank_need_have_cells) {
  const Result got =
      solve(divided_solver(GRAVWALK_METHOD_AUTO), new_model(), scattered_points(3), 8);
  assert_true(rms(got.values, 3) == 0 && rms(got.errors, 3) == 0);
  MPI_Finalize();
}
