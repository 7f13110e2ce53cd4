// Buoyancy and vorticity confinement (Fedkiw, Stam and Jensen 2001). Both leave zero on the faces of solids.
#include "common/buoyancy.cuh"
#include "common/grid.cuh"

// Here `buoyancy` gives the change of velocity in this step.
DEVICE float liftAt(Buoyancy buoyancy, Field temperature, Field density, Grid grid, int at) {
    return liftOf(buoyancy, 0.5f * (load(temperature, at) + load(temperature, at - grid.strideY)),
                  0.5f * (load(density, at) + load(density, at - grid.strideY)));
}

DEVICE void accelerate(Field u, Field v, Field w, Field openness, Grid grid, int at, vec3 change) {
    vec3 conductance = lowerConductances(openness, grid, at);
    vec3 velocity = lowerFaces(u, v, w, at) + change;
    store(u, at, select(carriesFlow(conductance.x), velocity.x, 0.0f));
    store(v, at, select(carriesFlow(conductance.y), velocity.y, 0.0f));
    store(w, at, select(carriesFlow(conductance.z), velocity.z, 0.0f));
}

KERNEL void addBuoyancy(ivec3 face, Grid grid, Buoyancy buoyancy, StateField temperature, StateField density,
                        Field openness, UPDATES StateField u, UPDATES StateField v, UPDATES StateField w) {
    int at = indexOf(grid, face);
    accelerate(u, v, w, openness, grid, at, vec3(0.0f, liftAt(buoyancy, temperature, density, grid, at), 0.0f));
}

// Adds `value` under a Gaussian, and takes away the share `replaced` of what was there. Solids are left alone.
KERNEL void splat(ivec3 cell, Grid grid, float cellSize, int axis, vec3 centre, float radius, float value,
                  float replaced, Field openness, UPDATES StateField values) {
    int at = indexOf(grid, cell);
    vec3 offset = (positionOf(grid, cellSize, cell, axis) - centre) / radius;
    float conductance = load(openness, at) * load(openness, at - strideAlong(grid, axis));
    float weight = select(carriesFlow(conductance), exp(-dot(offset, offset)), 0.0f);
    store(values, at, load(values, at) + weight * (value - replaced * load(values, at)));
}

// The change of a component from one cell centre to the next along `stride`. Zero beside a side of the domain, which
// exerts no shear.
DEVICE float shear(Field component, int at, int own, int stride, int cell, int size, int wraps) {
    float above = load(component, at + stride) + load(component, at + stride + own);
    float below = load(component, at - stride) + load(component, at - stride + own);
    return select(min(cell, size - 1 - cell) + wraps > 0, 0.25f, 0.0f) * (above - below);
}

// The curl at the cell centres, times the cell size, and its length.
KERNEL void findCurl(ivec3 cell, Grid grid, StateField u, StateField v, StateField w, WRITES WorkField curlX,
                     WRITES WorkField curlY, WRITES WorkField curlZ, WRITES WorkField strength) {
    int at = indexOf(grid, cell);
    ivec3 stride = stridesOf(grid);
    ivec3 size = grid.size;
    vec3 curl = vec3(shear(w, at, stride.z, stride.y, cell.y, size.y, grid.wraps.y) -
                         shear(v, at, stride.y, stride.z, cell.z, size.z, grid.wraps.z),
                     shear(u, at, stride.x, stride.z, cell.z, size.z, grid.wraps.z) -
                         shear(w, at, stride.z, stride.x, cell.x, size.x, grid.wraps.x),
                     shear(v, at, stride.y, stride.x, cell.x, size.x, grid.wraps.x) -
                         shear(u, at, stride.x, stride.y, cell.y, size.y, grid.wraps.y));
    store(curlX, at, curl.x);
    store(curlY, at, curl.y);
    store(curlZ, at, curl.z);
    store(strength, at, length(curl));
}

DEVICE float slopeAtFace(Field f, int at, int back, int stride) {
    return 0.25f * ((load(f, at + stride) + load(f, back + stride)) - (load(f, at - stride) + load(f, back - stride)));
}

// One component of N x curl on its own face, where N points towards stronger swirl. `stride` and the two fields of
// the curl are in the cyclic order of the axes, starting from that component's.
DEVICE float confinementAt(Field strength, Field curlSecond, Field curlThird, int at, ivec3 stride) {
    int back = at - stride.x;
    float here = load(strength, at);
    float behind = load(strength, back);
    vec3 slope =
        vec3(here - behind, slopeAtFace(strength, at, back, stride.y), slopeAtFace(strength, at, back, stride.z));
    float push = slope.y * (load(curlThird, at) + load(curlThird, back)) -
                 slope.z * (load(curlSecond, at) + load(curlSecond, back));
    // Where the swirl is even, N is rounding noise, so it fades out.
    float noise = 1e-3f * (here + behind);
    return 0.5f * push * inversesqrt(dot(slope, slope) + noise * noise + 1e-30f);
}

// `confinement` is the scene's vorticity times the time step.
KERNEL void addBuoyancyAndConfinement(ivec3 face, Grid grid, Buoyancy buoyancy, float confinement,
                                      StateField temperature, StateField density, WorkField curlX, WorkField curlY,
                                      WorkField curlZ, WorkField strength, Field openness, UPDATES StateField u,
                                      UPDATES StateField v, UPDATES StateField w) {
    int at = indexOf(grid, face);
    ivec3 stride = stridesOf(grid);
    vec3 swirl = vec3(confinementAt(strength, curlY, curlZ, at, stride),
                      confinementAt(strength, curlZ, curlX, at, ivec3(stride.y, stride.z, stride.x)),
                      confinementAt(strength, curlX, curlY, at, ivec3(stride.z, stride.x, stride.y)));
    vec3 lift = vec3(0.0f, liftAt(buoyancy, temperature, density, grid, at), 0.0f);
    accelerate(u, v, w, openness, grid, at, lift + confinement * swirl);
}
