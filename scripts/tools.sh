# shellcheck shell=bash
# Sourced by the scripts that run a program from among the tests. It builds the jar and the tests.

./billow --version >&2
mvn --batch-mode --quiet -Dquick process-test-classes dependency:build-classpath -Dmdep.outputFile=target/classpath >&2

# Runs a class of the tests, with its arguments.
run_tool() {
    java --add-opens java.desktop/sun.awt=ALL-UNNAMED -Dfile.encoding=UTF-8 \
        -cp "target/billow.jar:target/test-classes:$(cat target/classpath)" "$@"
}
