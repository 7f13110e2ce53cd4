#pragma once

// With a saturation of 1 / ambient temperature this is an ideal gas's lift (Crane et al. 30.2.5), and with 0 it is
// linear.
struct Buoyancy {
    float perTemperature, saturation, perDensity;
};

DEVICE float liftOf(Buoyancy buoyancy, float temperature, float density) {
    return buoyancy.perTemperature * temperature / max(1.0f + buoyancy.saturation * temperature, 0.01f) +
           buoyancy.perDensity * density;
}
