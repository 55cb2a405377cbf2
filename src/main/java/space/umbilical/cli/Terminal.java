package space.umbilical.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.formats.text.LineWriter;

/** Standard input, output and error, in UTF-8. A failure to write a result is an {@link UncheckedIOException}. */
public final class Terminal {
    LineWriter out;
    PrintWriter err;

    /** The exit status that a signal asks for, or 0. */
    volatile int signalStatus;

    private final BufferedReader in;
    private final OutputStream directOut;
    private final OutputStream directErr;
    private final BooleanSupplier hungUp;
    private @Nullable QueuedOutput queued;
    private CompletableFuture<Boolean> reading = CompletableFuture.completedFuture(false);

    public Terminal(InputStream in, OutputStream out, OutputStream err) {
        this(in, out, err, () -> false);
    }

    private Terminal(InputStream in, OutputStream out, OutputStream err, BooleanSupplier hungUp) {
        this.in = new BufferedReader(new InputStreamReader(in, UTF_8));
        this.out = new LineWriter(out);
        this.err = writer(err);
        this.hungUp = hungUp;
        directOut = out;
        directErr = err;
    }

    /** The process's own streams. */
    public static Terminal standard() {
        // The serial library makes the process ignore SIGHUP. A terminal that has hung up shows by failing this query.
        List<FileInputStream> probes = Stream.of(FileDescriptor.out, FileDescriptor.err)
                .map(FileInputStream::new)
                .filter(Terminal::isAlive)
                .toList();
        // Not System.out, which hides a closed pipe or a full disk.
        return new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                () -> !probes.stream().allMatch(Terminal::isAlive));
    }

    /** From now on no write waits or throws, until the result is closed. For a command that drives a live link. */
    Queueing queue() {
        flush();
        QueuedOutput queues = new QueuedOutput(directOut, directErr);
        queued = queues;
        out = new LineWriter(queues.out);
        err = writer(queues.err);
        return () -> {
            flush();
            queues.close();
            out = new LineWriter(directOut);
            err = writer(directErr);
        };
    }

    /** Closing it waits until the reader has taken all output, or has gone. */
    interface Queueing extends AutoCloseable {
        @Override
        void close();
    }

    /** Why queued results can no longer be written, such as a closed pipe. */
    Optional<IOException> outputFailure() {
        return queued == null ? Optional.empty() : queued.out.failure();
    }

    /** Whether so many results wait for their reader that no more should be written. */
    boolean isBacklogged() {
        return queued != null && queued.out.isFull();
    }

    /** Whether the terminal has been closed, so that nobody can see a finding or answer a question. */
    boolean isGone() {
        return hungUp.getAsBoolean() || (queued != null && queued.err.failure().isPresent());
    }

    void result(String line) {
        out.line(line);
    }

    void finding(Object line) {
        flush();
        err.println(LineWriter.printable(line.toString()));
    }

    /**
     * Reads the answer on another thread. Anything but a yes is a no, and so is the end of the input. A question that was
     * left unanswered passes its reading on to this one.
     */
    CompletableFuture<Boolean> ask(String question) {
        finding(question + " [y/n]");
        if (reading.isDone()) {
            reading = CompletableFuture.supplyAsync(this::readYes);
        }
        return reading;
    }

    void flush() {
        out.flush();
    }

    void table(List<List<String>> rows) {
        out.table(rows);
    }

    private boolean readYes() {
        try {
            return Objects.requireNonNullElse(in.readLine(), "").strip().matches("(?i)y|yes");
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new OutputStreamWriter(stream, UTF_8), true);
    }

    private static boolean isAlive(FileInputStream descriptor) {
        try {
            return descriptor.available() >= 0;
        } catch (IOException hungUp) {
            return false;
        }
    }
}
