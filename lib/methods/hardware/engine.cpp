#include "methods/hardware/engine.hpp"

#include "support/parallel.hpp"

namespace gw {

void Engine::set_communicator(std::unique_ptr<Communicator> communicator) {
  int common = instruction_sets();
  for (const int sets : communicator->gather_one(instruction_sets())) common &= sets;
  instruction_sets_ = common;
  communicator_ = std::move(communicator);
}

Engine Engine::duplicate() const {
  Engine copy;
  copy.communicator_ = communicator_->duplicate();
  copy.instruction_sets_ = instruction_sets_;
  return copy;
}

int Engine::threads(const Settings& settings) const {
  if (threads_are_lost()) return 1;
  if (settings.threads > 0) return settings.threads;
  if (communicator_->size() == 1) return default_threads();
  // Ranks that are not bound to cores would each see all of them.
  const auto on_node = static_cast<int>(communicator_->node().size());
  return on_node == 1 ? default_threads()
                      : std::clamp(cores_of_machine() / on_node, 1, default_threads());
}

void Engine::warn_of_binding(const Settings& settings) const {
  static std::atomic<bool> warned{false};
  if (!communicator_->uses_mpi() || warned || settings.threads == 1 || !is_bound_to_one_core())
    return;
  const int bound = cores_of_process();
  const bool idle_cores = bound * count_of(communicator_->node()) < cores_of_machine();
  const bool chosen = settings.threads > 0 || std::getenv("OMP_NUM_THREADS") != nullptr;
  if ((chosen ? threads(settings) > bound : idle_cores) && !warned.exchange(true)) {
    warn(
        fmt::format("this rank is bound to one core, of the node's {}; to use more, give mpirun "
                    "--bind-to none, "
                    "or srun --cpus-per-task",
                    cores_of_machine() / bound));
  }
}

void Engine::choose_backend(const Settings& settings, const Choice& work, const char* host_only) {
  warn_of_binding(settings);
  cpu_.emplace(kernels(), threads(settings));
  gpu_ = nullptr;
  may_fall_back_ = false;
  if (settings.backend == GRAVWALK_BACKEND_CPU) return;
  if (settings.backend == GRAVWALK_BACKEND_CUDA) {
    if (host_only != nullptr)
      fail(GRAVWALK_ERROR_UNSUPPORTED, "a {} callback cannot run on a GPU; use the cpu back end",
           host_only);
    require_cuda_devices();
    gpus_.divide(settings.devices, *communicator_);
    gpu_ = &gpus_.backend();
    return;
  }
  const double own_seconds =
      work.seconds / (parts(settings) != nullptr ? 1 : communicator_->size());
  const double on_cpu = own_seconds / threads(settings);
  const bool worth_a_look = host_only == nullptr && on_cpu > gpus_.seconds_to_start();
  if (communicator_->all_max(worth_a_look ? 1 : 0) == 0) return;
  gpus_.divide(settings.devices, *communicator_);
  bool gains = host_only == nullptr && gpus_.seconds_for(own_seconds, work.single) < on_cpu &&
               gpus_.are_sound();
  // Ranks that share the work take a GPU all or none, since the back ends cut it differently.
  if (parts(settings) == nullptr) gains = communicator_->all_max(gains ? 0 : 1) == 0;
  may_fall_back_ = communicator_->all_max(gains ? 1 : 0) > 0;
  if (gains) gpu_ = &gpus_.backend();
}

void Engine::run(const Settings& settings, Monitor& monitor,
                 const std::function<void(Executor&)>& work) {
  Communicator alone;
  const auto attempt = [&] {
    Executor executor(backend(), kernels(), parts(settings) != nullptr ? alone : *communicator_,
                      monitor);
    work(executor);
  };
  if (may_fall_back_) {
    const size_t warned = warnings().size();
    try {
      return communicator_->collectively(attempt);
    } catch (const Error& error) {
      if (error.status() != GRAVWALK_ERROR_MEMORY) throw;
      warnings().resize(warned);
      warn(fmt::format("the CPU goes on in place of the GPU: {}", error.what()));
    }
    gpu_ = nullptr;
    may_fall_back_ = false;
    gpus_.release();
    monitor.resume();
  }
  attempt();
}

}  // namespace gw
