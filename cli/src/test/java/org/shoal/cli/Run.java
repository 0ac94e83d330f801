package org.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One {@code shoal} command, run in the test's own process. */
public record Run(int status, String out, String err) {
    /** Arguments may be paths and numbers too. */
    public static Run of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        int status = Shoal.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Run(status, out.toString(), err.toString());
    }

    public Run succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** The message of a command that must have refused its input. */
    public String refusal() {
        assertThat(status).as(out).isNotZero();
        assertThat(err).contains("shoal: ").doesNotContain("Internal error", "Exception", "\tat ");
        return err.substring(err.indexOf("shoal: ")).strip();
    }
}
