#include "cuda/virtual_devices.h"

VirtualDevices virtual_devices = {.count = 3, .memory = INT64_C(1) << 30};
