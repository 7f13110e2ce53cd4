// What happens within a parcel of gas: burning, condensing, and the drift of its texture coordinates.
#include "common/grid.cuh"

// The flame is the reaction coordinate of Crane et al. 30.2.6. `step` is what can burn in this time step.
KERNEL void burn(ivec3 cell, Grid grid, float step, float heat, float soot, UPDATES StateField flame,
                 UPDATES StateField temperature, UPDATES StateField density) {
    int at = indexOf(grid, cell);
    float burnt = min(load(flame, at), step);
    store(flame, at, load(flame, at) - burnt);
    store(temperature, at, load(temperature, at) + heat * burnt);
    store(density, at, load(density, at) + soot * burnt);
}

// Burning gas swells, so the projection must leave it a divergence. It tails off over the last tenth of the flame.
KERNEL void expand(ivec3 cell, Grid grid, float speed, StateField flame, UPDATES WorkField inflow) {
    int at = indexOf(grid, cell);
    store(inflow, at, load(inflow, at) + speed * min(10.0f * load(flame, at), 1.0f));
}

// Moist air, after Harris, Baxter, Scheuermann and Lastra 2003. Water is in grams for a kilogram of air. The
// atmosphere's potential temperature is `ground` kelvin at y = 0, and rises by `stability` kelvin a metre.
struct Atmosphere {
    float ground, stability, gravity, humidity, humidityGradient;
};

const float HEAT_CAPACITY = 1005.0f;   // J/kg/K
const float DRY_GAS_CONSTANT = 287.0f; // J/kg/K
const float LATENT_HEAT = 2501.0f;     // J/g
const float GROUND_PRESSURE = 1e5f;    // Pa

// Exner's function, temperature over potential temperature, in hydrostatic balance.
DEVICE float exnerAt(Atmosphere air, float height) {
    return max(1.0f - air.gravity * height / (HEAT_CAPACITY * (air.ground + 0.5f * air.stability * height)), 0.1f);
}

// The vapour that saturates air, by Bolton's fit, and in y how fast that grows with temperature.
DEVICE vec3 saturationAt(Atmosphere air, float height, float warmth) {
    float exner = exnerAt(air, height);
    float celsius = clamp(exner * (air.ground + air.stability * height + warmth) - 273.15f, -120.0f, 80.0f);
    float vapour = 380160.0f / GROUND_PRESSURE *
                   exp(17.67f * celsius / (celsius + 243.5f) - log(exner) * (HEAT_CAPACITY / DRY_GAS_CONSTANT));
    return vec3(vapour, vapour * 17.67f * 243.5f / ((celsius + 243.5f) * (celsius + 243.5f)), 0.0f);
}

DEVICE float ambientVapour(Atmosphere air, float height) {
    return (air.humidity + air.humidityGradient * height) * saturationAt(air, height, 0.0f).x;
}

KERNEL void moisten(ivec3 cell, Grid grid, float cellSize, Atmosphere air, Field openness, WRITES StateField vapour) {
    int at = indexOf(grid, cell);
    store(vapour, at, load(openness, at) * ambientVapour(air, (float(cell.y) + 0.5f) * cellSize));
}

// A parcel that rises keeps its potential temperature, so it falls behind the atmosphere's. Vapour beyond saturation
// condenses, and cloud below it evaporates, by just the amount that leaves the air saturated once the latent heat has
// warmed it. `excess` is the vapour above the atmosphere's, which is lighter than the air that it replaces.
KERNEL void condense(ivec3 cell, Grid grid, float cellSize, float dt, Atmosphere air, StateField v, Field openness,
                     UPDATES StateField vapour, UPDATES StateField cloud, UPDATES StateField warmth,
                     WRITES StateField excess) {
    int at = indexOf(grid, cell);
    float height = (float(cell.y) + 0.5f) * cellSize;
    float lifted = load(warmth, at) - air.stability * dt * 0.5f * (load(v, at) + load(v, at + grid.strideY));
    vec3 saturation = saturationAt(air, height, lifted);
    float condensed = max((load(vapour, at) - saturation.x) / (1.0f + saturation.y * (LATENT_HEAT / HEAT_CAPACITY)),
                          -load(cloud, at));
    float remaining = load(vapour, at) - condensed;
    store(vapour, at, remaining);
    store(cloud, at, load(cloud, at) + condensed);
    store(warmth, at, load(openness, at) * (lifted + condensed * (LATENT_HEAT / HEAT_CAPACITY) / exnerAt(air, height)));
    store(excess, at, remaining - ambientVapour(air, height));
}

KERNEL void measureWater(ivec3 cell, Grid grid, StateField vapour, StateField cloud, Sum water) {
    add(water, load(vapour, indexOf(grid, cell)) + load(cloud, indexOf(grid, cell)));
}

// Semi-Lagrangian transport does not conserve what it carries. `totals` holds the water before it and after.
KERNEL void restoreWater(ivec3 cell, Grid grid, Field totals, UPDATES StateField vapour, UPDATES StateField cloud) {
    int at = indexOf(grid, cell);
    float factor = (load(totals, 0) + 1e-20f) / (load(totals, 1) + 1e-20f);
    store(vapour, at, factor * load(vapour, at));
    store(cloud, at, factor * load(cloud, at));
}

// A texture coordinate is kept as its difference from the cell's position, which is periodic wherever the flow is.
KERNEL void shiftTexture(ivec3 cell, Grid grid, int axis, float dt, StateField component, UPDATES StateField offset) {
    int at = indexOf(grid, cell);
    store(offset, at,
          load(offset, at) - 0.5f * dt * (load(component, at) + load(component, at + strideAlong(grid, axis))));
}
