#pragma once
#include "common/grid.cuh"

// A liquid is where `phi`, the distance to its surface in metres, is negative. It is kept exact within BAND cells.
const float BAND = 5.0f;

// Stands in a field for a value that is yet to be filled in from its neighbours.
const float UNKNOWN = 1e37f;

DEVICE bool isKnown(float value) { return abs(value) < 1e9f; }

// How well a face with liquid on at least one side conducts. Towards air the pressure is zero on the surface itself,
// which is nearer than the next centre: the ghost fluid method (Gibou, Fedkiw, Cheng and Kang 2002). A centre is taken
// to lie at least a thousandth of a cell deep, and equally so for all its faces: otherwise a level surface through the
// centres would push sideways.
DEVICE float liquidConductance(float conductance, float phi, float otherPhi, float cellSize) {
    float depth = max(-min(phi, otherPhi), 1e-3f * cellSize);
    return select(conductance == FLUID, 1.0f + clamp(max(phi, otherPhi), 0.0f, BAND * cellSize) / depth, conductance);
}
