#pragma once

// A label is the index of a cell earlier in the same region. The first cell's is its own, and later -1 less the
// region's number. All that reaches an open side is labelled with index 0, which is no cell's.
const int OPEN_AIR = 0;
const int MAX_REGIONS = 16384;

DEVICE int rootOf(IntField labels, int start) {
    int at = start;
    for (int next = load(labels, at); next != at && next >= 0; next = load(labels, at)) at = next;
    return at;
}

// From 0; or -1 for the open air, and for the regions that are too many.
DEVICE int regionOf(IntField labels, int at) {
    int number = -1 - load(labels, rootOf(labels, at));
    return number < MAX_REGIONS ? number : -1;
}
