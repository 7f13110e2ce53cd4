package billow.scene;

import billow.error.InputException;
import billow.error.Wording;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import net.objecthunter.exp4j.function.Function;

/** Arithmetic in x and z, as a user writes it. */
public final class Formula {
    private static final int MAX_LENGTH = 2000;

    private final Expression expression;

    public Formula(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new InputException("a formula can have " + MAX_LENGTH + " characters. Shorten it, or use an image.");
        }
        try {
            expression = new ExpressionBuilder(text.toLowerCase(Locale.ROOT))
                    .variables("x", "z")
                    .functions(ofTwo("min", Math::min), ofTwo("max", Math::max))
                    .build();
            at(0, 0);
        } catch (RuntimeException e) {
            throw new InputException(
                    "the formula " + Wording.quote(text) + " cannot be read. Use x, z, pi, + - * / ^,"
                            + " and sin, cos, tan, tanh, exp, log, sqrt, abs, floor, min and max.",
                    e);
        }
    }

    private static Function ofTwo(String name, DoubleBinaryOperator operator) {
        return new Function(name, 2) {
            @Override
            public double apply(double... arguments) {
                return operator.applyAsDouble(arguments[0], arguments[1]);
            }
        };
    }

    /** NaN where it has no value. */
    public double at(double x, double z) {
        try {
            return expression.setVariable("x", x).setVariable("z", z).evaluate();
        } catch (ArithmeticException e) {
            return Double.NaN;
        }
    }
}
