// The C++ for each PTX instruction that the emulator knows.
#include <algorithm>
#include <set>

#include "ptx.h"

namespace {

using std::string;

// By opcode, less its type. T is that type, W the type twice as wide, and $1 to $4 the sources read as T. A float
// instruction that is listed only with .ftz is unknown without it, since kernels run with denormals flushed.
const std::map<string, string> EXPRESSIONS = {
    {"mov", "$1"},
    {"cvta.to.global", "$1"},
    {"selp", "#3 ? $1 : $2"},
    {"add", "$1 + $2"},
    {"sub", "$1 - $2"},
    {"neg", "-$1"},
    {"abs", "magnitude($1)"},
    {"mul.lo", "u64($1) * u64($2)"},
    {"mul.hi", "highHalf($1, $2)"},
    {"mad.lo", "u64($1) * u64($2) + u64($3)"},
    {"div", "quotient($1, $2)"},
    {"rem", "remainderOf($1, $2)"},
    {"min", "lesser($1, $2)"},
    {"max", "greater($1, $2)"},
    {"and", "$1 & $2"},
    {"or", "$1 | $2"},
    {"xor", "$1 ^ $2"},
    {"shl", "shiftLeft($1, #2)"},
    {"shr", "shiftRight($1, #2)"},
    {"bfe", "extractBits($1, #2, #3)"},
    {"bfi", "insertBits($1, $2, #3, #4)"},
    {"add.ftz", "$1 + $2"},
    {"sub.ftz", "$1 - $2"},
    {"mul.ftz", "$1 * $2"},
    {"neg.ftz", "-$1"},
    {"add.rn.ftz", "$1 + $2"},
    {"sub.rn.ftz", "$1 - $2"},
    {"mul.rn.ftz", "$1 * $2"},
    {"fma.rn.ftz", "__builtin_fmaf($1, $2, $3)"},
    {"abs.ftz", "magnitude($1)"},
    {"min.ftz", "lesser($1, $2)"},
    {"max.ftz", "greater($1, $2)"},
    {"div.full.ftz", "$1 / $2"},
    {"div.approx.ftz", "$1 * (1.0f / $2)"},
    {"div.rn.ftz", "$1 / $2"},
    {"rcp.approx.ftz", "1.0f / $1"},
    {"sqrt.approx.ftz", "__builtin_sqrtf($1)"},
    {"rsqrt.approx.ftz", "1.0f / __builtin_sqrtf($1)"},
    {"ex2.approx.ftz", "__builtin_exp2f($1)"},
    {"lg2.approx.ftz", "__builtin_log2f($1)"},
};

const std::map<string, string> COMPARISONS = {
    {"eq", "$1 == $2"},
    {"ne", "$1 < $2 || $1 > $2"},
    {"lt", "$1 < $2"},
    {"le", "$1 <= $2"},
    {"gt", "$1 > $2"},
    {"ge", "$1 >= $2"},
    {"equ", "!($1 < $2 || $1 > $2)"},
    {"neu", "$1 != $2"},
    {"ltu", "!($1 >= $2)"},
    {"leu", "!($1 > $2)"},
    {"gtu", "!($1 <= $2)"},
    {"geu", "!($1 < $2)"},
    {"nan", "$1 != $1 || $2 != $2"},
    {"num", "$1 == $1 && $2 == $2"},
};

const std::map<string, string> ATOMICS = {
    {"add", "old + $2"},        {"inc", "old >= $2 ? 0 : old + 1"},
    {"min", "lesser(old, $2)"}, {"max", "greater(old, $2)"},
    {"or", "old | $2"},         {"exch", "$2"},
};

const std::map<string, string> ROUNDINGS = {{"rzi", "__builtin_truncf"},
                                            {"rmi", "__builtin_floorf"},
                                            {"rpi", "__builtin_ceilf"},
                                            {"rni", "__builtin_nearbyintf"}};

class Translator {
public:
    Translator(const Instruction& instruction, const Entry& entry)
        : instruction(instruction), entry(entry), parts(instruction.parts) {}

    string translate(int resumePoint) {
        const string& opcode = parts[0];
        string whole = joined(parts.size());
        if (whole == "bra" || whole == "bra.uni") return "goto " + operand(0) + ";";
        if (whole == "ret") return "thread.waiting = EXITED; return;";
        if (whole == "membar.gl") return "__atomic_thread_fence(__ATOMIC_SEQ_CST);";
        if (whole == "bar.sync" && operand(0) == "0") return wait("AT_BARRIER", resumePoint);
        if (whole == "cvt.f32.f16") return fill("put(#0, widenHalf($1));", "u16");
        if (whole == "shfl.sync.down.b32") return shuffleDown(resumePoint);
        if (opcode == "ld" || opcode == "st") return transfer();
        if (opcode == "cvt") return convert();

        string stem = joined(parts.size() - 1);
        if (opcode == "setp" && stem == "setp." + parts[1] + (type() == "f32" ? ".ftz" : ""))
            return assign("bool", lookUp(COMPARISONS, parts[1]));
        if (opcode == "atom" && parts.size() == 4 && type() != "f32") {
            return assign(type(), "atomically<T>(" + memory(parts[1], operand(1), width(), true) +
                                      ", [&](T old) { return " + lookUp(ATOMICS, parts[2]) + "; })");
        }
        if (stem == "not") return assign(type(), type() == "bool" ? "!$1" : "~$1");
        if (stem == "mul.wide" || stem == "mad.wide") {
            string wide = type().substr(0, 1) + std::to_string(16 * width());
            return assign(wide, wide + "($1) * " + wide + "($2)" + (opcode == "mad" ? " + " + wide + "(#3)" : ""));
        }
        bool movesBits = opcode == "mov" || opcode == "selp";
        if (!movesBits && (type() == "f32") != (stem.find(".ftz") != string::npos)) unknown();
        if (opcode == "mov" && instruction.operands.size() != 2) unknown();
        return assign(type(), lookUp(EXPRESSIONS, stem));
    }

private:
    [[noreturn]] void unknown() const {
        throw PtxError("unknown instruction in " + entry.name + ": " + instruction.text);
    }

    const string& lookUp(const std::map<string, string>& table, const string& key) const {
        if (!table.count(key)) unknown();
        return table.at(key);
    }

    string joined(size_t count) const {
        string text = parts[0];
        for (size_t i = 1; i < count; i++) text += "." + parts[i];
        return text;
    }

    string typeOf(string part) const {
        static const std::set<string> KNOWN = {"u8", "u16", "u32", "u64", "s8", "s16", "s32", "s64", "f32"};
        if (part == "pred") return "bool";
        if (part[0] == 'b') part[0] = 'u';
        if (!KNOWN.count(part)) unknown();
        return part;
    }

    string type() const { return typeOf(parts.back()); }
    int width() const { return std::stoi(type().substr(1)) / 8; }

    const string& operand(size_t number) const {
        if (number >= instruction.operands.size()) unknown();
        return instruction.operands[number];
    }

    // Puts the operands in place of $n (read as T) and #n (as they are).
    string fill(const string& pattern, const string& sourceType) const {
        string text;
        for (size_t i = 0; i < pattern.size(); i++) {
            if ((pattern[i] != '$' && pattern[i] != '#') || !isdigit(pattern[i + 1])) {
                text += pattern[i];
                continue;
            }
            const string& value = operand(pattern[i + 1] - '0');
            text += pattern[i++] == '$' ? "as<" + sourceType + ">(" + value + ")" : "(" + value + ")";
        }
        return text;
    }

    string assign(const string& resultType, const string& pattern) const {
        return "{ typedef " + type() + " T; put(" + operand(0) + ", " + resultType + "(" + fill(pattern, type()) +
               ")); }";
    }

    string memory(const string& space, const string& address, int bytes, bool isStore) const {
        string rest = address + ", " + std::to_string(bytes);
        if (space == "global") return "global(block, " + rest + (isStore ? ", true)" : ", false)");
        if (space == "shared") return "window(block, block.shared, block.sharedBytes, " + rest + ")";
        if (space == "local") return "window(block, saved.local, sizeof saved.local, " + rest + ")";
        if (space == "param" && !isStore) return "block.parameters + " + address;
        unknown();
    }

    string transfer() const {
        bool isStore = parts[0] == "st";
        int count = 1;
        string space;
        for (size_t i = 1; i + 1 < parts.size(); i++) {
            if (parts[i] == "v2" || parts[i] == "v4")
                count = parts[i][1] - '0';
            else if (parts[i] != "nc" && parts[i] != "volatile")
                space += parts[i];
        }
        string text = "{ auto at = " + memory(space, operand(isStore ? 0 : count), count * width(), isStore) + "; ";
        for (int i = 0; i < count; i++) {
            string place = "at + " + std::to_string(i * width());
            text += isStore ? "write(" + place + ", as<" + type() + ">(" + operand(1 + i) + ")); "
                            : "put(" + operand(i) + ", read<" + type() + ">(" + place + ")); ";
        }
        return text + "}";
    }

    string convert() const {
        string whole = joined(parts.size());
        if (whole == "cvt.ftz.sat.f32.f32") return assign("f32", "saturate($1)");
        string target = typeOf(parts[parts.size() - 2]);
        if (type() != "f32") {
            if (joined(parts.size() - 2) != (target == "f32" ? "cvt.rn" : "cvt")) unknown();
            return assign(target, "$1");
        }
        if (parts.size() != 5 || parts[2] != "ftz") unknown();
        string rounded = lookUp(ROUNDINGS, parts[1]) + "($1)";
        return assign(target, target == "f32" ? rounded : "toInteger<" + target + ">(" + rounded + ")");
    }

    static string wait(const string& reason, int resumePoint) {
        string number = std::to_string(resumePoint);
        return "thread.waiting = " + reason + "; thread.resumeAt = " + number + "; return; resume" + number + ":;";
    }

    string shuffleDown(int resumePoint) const {
        if (instruction.operands.size() != 6) unknown();
        return fill("{ u32 lane = (thread.tid.x + block.ntid.x * (thread.tid.y + block.ntid.y * thread.tid.z)) % 32, "
                    "segment = $4 >> 8 & 31;"
                    " bool valid = lane + ($3 & 31) <= ((lane & segment) | ($4 & 31 & ~segment));"
                    " thread.offered = $2; thread.sourceLane = valid ? lane + ($3 & 31) : lane; thread.memberMask = "
                    "$5; saved.valid = valid; } ",
                    "u32") +
               wait("AT_SHUFFLE", resumePoint) + fill(" put(#0, thread.received); #1 = saved.valid;", "u32");
    }

    const Instruction& instruction;
    const Entry& entry;
    const std::vector<string>& parts;
};

} // namespace

std::string translateInstruction(const Instruction& instruction, const Entry& entry, int resumePoint) {
    return Translator(instruction, entry).translate(resumePoint);
}
