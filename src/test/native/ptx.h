// Turns PTX text into C++.
#pragma once
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

struct PtxError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct Instruction {
    std::string guard;
    // The opcode, cut at its dots. A label has the single part ":", and its name as the operand.
    std::vector<std::string> parts;
    std::vector<std::string> operands;
    std::string text;
};

struct Entry {
    std::string name;
    std::vector<int> parameterSizes;
    // The byte offsets of parameters and of shared and local variables. Each parameter has eight bytes to itself.
    std::map<std::string, int> symbols;
    std::map<std::string, std::string> registerTypes;
    std::vector<Instruction> code;
    int maxThreads = 1024, sharedBytes = 0, localBytes = 0;
    bool synchronises = false;
};

struct Ptx {
    // 80 for PTX ISA 8.0, and 52 for sm_52.
    int version = 0, target = 0;
    std::vector<Entry> entries;
};

// Both throw PtxError for anything that they do not know.
Ptx parsePtx(const std::string& text);
std::string translate(const Entry& entry);

// One instruction, whose register operands have already been given their names in C++.
std::string translateInstruction(const Instruction& instruction, const Entry& entry, int resumePoint);

std::vector<std::string> split(const std::string& text, char separator);
