#pragma once

// Where a grid's values lie in a field. Cells and faces share the layout: a cell's index is also that of its three
// lower faces. Around the cells is a border, which is zero unless a kernel's comment says otherwise. A 2D grid has
// strideZ = 0, so that a cell is its own neighbour along z. Along an axis that `wraps`, the border repeats
// the far side, and is filled in after every launch that writes the field.
struct Grid {
    ivec3 size, wraps;
    int strideY, strideZ, origin;
};

DEVICE int indexOf(Grid grid, ivec3 cell) {
    return grid.origin + cell.x + cell.y * grid.strideY + cell.z * grid.strideZ;
}
DEVICE ivec3 stridesOf(Grid grid) { return ivec3(1, grid.strideY, grid.strideZ); }

// 1 in 3D and 0 in 2D: the weight of any term along z.
DEVICE float depthOf(Grid grid) { return select(grid.strideZ == 0, 0.0f, 1.0f); }

// An axis of -1 stands for the cell centres, and gives zeros.
DEVICE ivec3 unitAlong(int axis) { return ivec3(int(axis == 0), int(axis == 1), int(axis == 2)); }
DEVICE int strideAlong(Grid grid, int axis) { return indexOf(grid, unitAlong(axis)) - grid.origin; }

// In metres: the centre of a cell, or of its lower face along an axis. A 2D grid lies in the plane z = 0.
DEVICE vec3 positionOf(Grid grid, float cellSize, ivec3 cell, int axis) {
    return (vec3(cell) + 0.5f - 0.5f * vec3(unitAlong(axis))) * vec3(cellSize, cellSize, cellSize * depthOf(grid));
}

// The cell that one within a grid's length of the domain stands for.
DEVICE ivec3 wrappedCell(Grid grid, ivec3 cell) {
    ivec3 size = grid.size;
    return cell + grid.wraps * size *
                      ivec3(int(cell.x < 0) - int(cell.x >= size.x), int(cell.y < 0) - int(cell.y >= size.y),
                            int(cell.z < 0) - int(cell.z >= size.z));
}

// Fills two places of the border across the axis `place.z`. The other two coordinates count from the border's corner.
DEVICE void wrapPlace(Grid grid, Field values, ivec3 place) {
    ivec3 unit = unitAlong(place.z);
    int layers = int(grid.strideZ != 0);
    ivec3 cell = (place.z == 0 ? ivec3(0, place.x, place.y)
                               : (place.z == 1 ? ivec3(place.x, 0, place.y) : ivec3(place.x, place.y, 0))) -
                 ivec3(1, 1, layers);
    ivec3 wraps = unit * grid.wraps;
    if (wraps.x + wraps.y + wraps.z == 0 || cell.x > grid.size.x || cell.y > grid.size.y ||
        cell.z > grid.size.z * layers)
        return;
    store(values, indexOf(grid, cell), load(values, indexOf(grid, wrappedCell(grid, cell))));
    cell += unit * (grid.size + 1);
    store(values, indexOf(grid, cell), load(values, indexOf(grid, wrappedCell(grid, cell))));
}

DEVICE vec3 loadBelow(Field f, Grid grid, int at) {
    return vec3(load(f, at - 1), load(f, at - grid.strideY), load(f, at - grid.strideZ));
}
DEVICE vec3 loadAbove(Field f, Grid grid, int at) {
    return vec3(load(f, at + 1), load(f, at + grid.strideY), load(f, at + grid.strideZ));
}

DEVICE vec4 loadSquare(Field f, int at, int stride) {
    vec3 near = loadPair(f, at);
    vec3 far = loadPair(f, at + stride);
    return vec4(near.x, near.y, far.x, far.y);
}

// Over the six neighbours, or four in 2D.
DEVICE float sumAround(Field f, Grid grid, int at) {
    vec3 pairs = loadBelow(f, grid, at) + loadAbove(f, grid, at);
    return pairs.x + pairs.y + depthOf(grid) * pairs.z;
}

DEVICE vec3 lowerFaces(Field u, Field v, Field w, int at) { return vec3(load(u, at), load(v, at), load(w, at)); }
DEVICE vec3 upperFaces(Field u, Field v, Field w, Grid grid, int at) {
    return vec3(load(u, at + 1), load(v, at + grid.strideY), load(w, at + grid.strideZ));
}

// A cell's openness is 0 in a solid and beyond a wall, 1 in the fluid, and 2 beyond an open side. A face conducts by
// the product of its two cells'. The 2 puts the outside pressure on the side itself, half a cell from the last centre.
const float SOLID = 0.0f;
const float FLUID = 1.0f;
const float OUTSIDE = 2.0f;

DEVICE vec3 lowerConductances(Field openness, Grid grid, int at) {
    return loadBelow(openness, grid, at) * load(openness, at);
}

// False at solids, and between two cells of the border.
DEVICE bool carriesFlow(float conductance) { return abs(conductance - 1.5f) < 1.0f; }

// A cell's nearness is this in a solid, one less for each step away from the nearest (diagonal steps included), and 0
// from there on.
const int NEAREST = 6;
