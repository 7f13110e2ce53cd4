// Writes an entry as a C++ function that runs one thread, and that can stop at a barrier and resume after it.
#include <set>

#include "ptx.h"

namespace {

using std::string;

bool waits(const Instruction& instruction) { return instruction.parts[0] == "bar" || instruction.parts[0] == "shfl"; }

// The register in an operand such as %r1, !%p2 or [%rd3+4].
string registerIn(const string& operand) {
    size_t start = operand.find('%');
    return start == string::npos ? "" : operand.substr(start, operand.find_first_of("+]", start) - start);
}

// A register need not be saved if it lives within one stretch of code that has no label and no wait.
std::set<string> savedRegisters(const Entry& entry) {
    std::set<string> saved;
    std::map<string, int> stretchOf;
    int stretch = 0;
    for (const Instruction& instruction : entry.code) {
        std::vector<string> operands = instruction.operands;
        operands.push_back(instruction.guard);
        for (size_t i = operands.size(); i-- > 0;) {
            string name = registerIn(operands[i]);
            if (!entry.registerTypes.count(name)) continue;
            bool defines = i == 0 && instruction.guard.empty() && operands[0][0] == '%' && !waits(instruction);
            auto [first, isNew] = stretchOf.emplace(name, stretch);
            if (isNew ? !defines : first->second != stretch) saved.insert(name);
        }
        stretch += instruction.parts[0] == ":" || waits(instruction);
    }
    return entry.synchronises ? saved : std::set<string>();
}

class Names {
public:
    explicit Names(const Entry& entry) : entry(entry), saved(savedRegisters(entry)) {}

    string operator()(const string& operand) {
        static const std::set<string> OF_BLOCK = {"%ctaid", "%nctaid", "%ntid"};
        string stem = operand.substr(0, operand.find('.'));
        if (operand[0] == '!') return "!" + (*this)(operand.substr(1));
        if (operand[0] == '[') return address(operand.substr(1, operand.size() - 2));
        if (operand[0] == '$') return operand.substr(1);
        if (stem == "%tid" || OF_BLOCK.count(stem)) return (stem == "%tid" ? "thread." : "block.") + operand.substr(1);
        if (entry.symbols.count(operand)) return std::to_string(entry.symbols.at(operand));
        if (operand.rfind("0f", 0) == 0) return "0x" + operand.substr(2) + "u";
        if (operand.find_first_not_of("-0123456789") == string::npos) return operand;
        if (operand.rfind("0x", 0) == 0 || operand.find_first_not_of("0123456789U") == string::npos) return operand;
        if (!entry.registerTypes.count(operand)) throw PtxError("unknown operand in " + entry.name + ": " + operand);
        used.insert(operand);
        return (saved.count(operand) ? "saved.r_" : "r_") + operand.substr(1);
    }

    string declarations(bool ofSaved) const {
        string text;
        for (const string& name : used) {
            if (bool(saved.count(name)) == ofSaved)
                text += entry.registerTypes.at(name) + " r_" + name.substr(1) + "; ";
        }
        return text;
    }

private:
    string address(const string& inside) {
        size_t plus = inside.find('+');
        return "(u64(" + (*this)(inside.substr(0, plus)) + ")" +
               (plus == string::npos ? "" : " + " + inside.substr(plus + 1)) + ")";
    }

    const Entry& entry;
    std::set<string> saved, used;
};

} // namespace

std::string translate(const Entry& entry) {
    Names names(entry);
    string body, resumes;
    int resumePoints = 0;
    for (Instruction instruction : entry.code) {
        for (string& operand : instruction.operands) operand = names(operand);
        if (instruction.parts[0] == ":") {
            body += instruction.operands[0] + ":;\n";
            continue;
        }
        if (waits(instruction)) {
            string number = std::to_string(++resumePoints);
            resumes += "case " + number + ": goto resume" + number + "; ";
        }
        string code = translateInstruction(instruction, entry, resumePoints);
        body += instruction.guard.empty() ? code + "\n" : "if (" + names(instruction.guard) + ") { " + code + " }\n";
    }
    string saved = "Saved_" + entry.name;
    return "struct " + saved + " { alignas(16) char local[" + std::to_string(entry.localBytes) + "]; bool valid; " +
           names.declarations(true) + "};\n" + "extern \"C\" const u32 savedBytes_" + entry.name + " = sizeof(" +
           saved + ");\n" + "extern \"C\" void " + entry.name + "(Block& given, Thread& thread) {\n" +
           "const Block block = given; " + saved + "& saved = *static_cast<" + saved + "*>(thread.saved);\n" +
           names.declarations(false) + "\nswitch (thread.resumeAt) { " + resumes + "}\n" + body +
           "thread.waiting = EXITED;\n}\n";
}
