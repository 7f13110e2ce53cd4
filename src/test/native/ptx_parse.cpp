// Reads the PTX that nvcc writes: one statement to a line, but for inline assembly.
#include <algorithm>
#include <cstdio>
#include <sstream>

#include "ptx.h"

namespace {

std::string trim(const std::string& text) {
    size_t first = text.find_first_not_of(" \t\r");
    return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(" \t\r") - first + 1);
}

bool startsWith(const std::string& text, const char* prefix) { return text.rfind(prefix, 0) == 0; }

// Such as ".shared .align 4 .b8 name[64]".
void declareVariable(const std::string& line, std::map<std::string, int>& symbols, int& used) {
    int alignment, bits, count = 1;
    char name[1024];
    if (std::sscanf(line.c_str(), "%*s .align %d .%*c%d %1023[^[;][%d]", &alignment, &bits, name, &count) < 3) {
        throw PtxError("unknown declaration: " + line);
    }
    used = (used + alignment - 1) / alignment * alignment;
    symbols[name] = used;
    used += count * bits / 8;
}

void declareRegisters(const std::string& line, Entry& entry) {
    static const std::map<std::string, std::string> TYPES = {
        {"pred", "bool"}, {"b16", "u16"}, {"b32", "u32"}, {"b64", "u64"}, {"f32", "f32"}};
    char type[16], name[64];
    int count = 0;
    if (std::sscanf(line.c_str(), ".reg .%15s %63[^<;]<%d>", type, name, &count) < 2 || !TYPES.count(type)) {
        throw PtxError("unknown register type: " + line);
    }
    if (count == 0) entry.registerTypes[name] = TYPES.at(type);
    for (int i = 0; i < count; i++) entry.registerTypes[name + std::to_string(i)] = TYPES.at(type);
}

Instruction parseInstruction(const std::string& line) {
    Instruction instruction;
    instruction.text = line;
    std::istringstream words(line.substr(0, line.find(';')));
    std::string opcode, rest;
    words >> opcode;
    if (opcode[0] == '@') instruction.guard = opcode.substr(1), words >> opcode;
    instruction.parts = split(opcode, '.');
    std::getline(words, rest);
    // The members of a vector, and the two results of a shuffle, become operands of their own.
    std::replace(rest.begin(), rest.end(), '|', ',');
    rest.erase(std::remove_if(rest.begin(), rest.end(), [](char c) { return c == '{' || c == '}'; }), rest.end());
    for (const std::string& operand : split(rest, ',')) {
        if (!trim(operand).empty()) instruction.operands.push_back(trim(operand));
    }
    return instruction;
}

void parseInEntry(const std::string& line, Entry& entry) {
    int bits, x, y, z;
    char name[256];
    if (std::sscanf(line.c_str(), ".param .%*c%d %255[^,]", &bits, name) == 2) {
        entry.symbols[name] = 8 * int(entry.parameterSizes.size());
        entry.parameterSizes.push_back(bits / 8);
    } else if (std::sscanf(line.c_str(), ".maxntid %d, %d, %d", &x, &y, &z) == 3) {
        entry.maxThreads = x * y * z;
    } else if (startsWith(line, ".reg ")) {
        declareRegisters(line, entry);
    } else if (startsWith(line, ".shared ")) {
        declareVariable(line, entry.symbols, entry.sharedBytes);
    } else if (startsWith(line, ".local ")) {
        declareVariable(line, entry.symbols, entry.localBytes);
    } else if (line.back() == ':') {
        entry.code.push_back({"", {":"}, {line.substr(0, line.size() - 1)}, line});
    } else if (line != "{" && line != ")" && !startsWith(line, ".pragma ") && !startsWith(line, ".minnctapersm ")) {
        entry.code.push_back(parseInstruction(line[0] == '{' ? trim(line.substr(1)) : line));
        const std::string& opcode = entry.code.back().parts[0];
        entry.synchronises |= opcode == "bar" || opcode == "shfl";
    }
}

} // namespace

std::vector<std::string> split(const std::string& text, char separator) {
    std::vector<std::string> parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
    return parts;
}

Ptx parsePtx(const std::string& text) {
    Ptx ptx;
    // Holds the shared variables that are declared outside any entry.
    Entry common;
    bool inEntry = false;
    for (const std::string& raw : split(text, '\n')) {
        std::string line = trim(raw.substr(0, raw.find("//")));
        int major, minor;
        char name[256];
        if (line.empty() || line == ".address_size 64") continue;
        if (inEntry) {
            inEntry = line != "}";
            if (inEntry) parseInEntry(line, ptx.entries.back());
        } else if (std::sscanf(line.c_str(), ".visible .entry %255[^(]", name) == 1) {
            ptx.entries.push_back(common);
            ptx.entries.back().name = name;
            inEntry = true;
        } else if (std::sscanf(line.c_str(), ".version %d.%d", &major, &minor) == 2) {
            ptx.version = 10 * major + minor;
        } else if (startsWith(line, ".shared ")) {
            declareVariable(line, common.symbols, common.sharedBytes);
        } else if (std::sscanf(line.c_str(), ".target sm_%d", &ptx.target) != 1) {
            throw PtxError("unknown directive: " + line);
        }
    }
    if (inEntry || ptx.version == 0 || ptx.target == 0) throw PtxError("the module is not whole");
    return ptx;
}
