package billow.device.source;

/** One parameter of a kernel, after the element that it works on. */
public sealed interface Parameter {
    String name();

    /** What a kernel does to a field. */
    enum Access {
        READS,
        WRITES,
        UPDATES
    }

    /** A buffer. {@code type} is Field, StateField, WorkField, IntField, Vec4Field or Scatter. */
    record Field(String name, String type, Access access) implements Parameter {
        public boolean isWritten() {
            return access != Access.READS;
        }

        public boolean isVec4() {
            return type.equals("Vec4Field");
        }

        public boolean isReal() {
            return type.equals("Field") || type.equals("StateField") || type.equals("WorkField");
        }

        /** The C++ type of one element. */
        public String element() {
            return isVec4() ? "vec4" : isReal() ? "float" : "int";
        }
    }

    /** A sum or a maximum over the whole launch. */
    record Total(String name, boolean isMax) implements Parameter {
        public String type() {
            return isMax ? "Max" : "Sum";
        }
    }

    /** A value that is the same for every element. */
    record Value(String name, ValueType type) implements Parameter {}

    /** Supplied by the back end, not by the caller. */
    record Shortcut(String name) implements Parameter {}
}
