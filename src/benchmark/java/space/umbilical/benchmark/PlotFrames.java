package space.umbilical.benchmark;

import io.fair_acc.chartfx.XYChart;
import io.fair_acc.chartfx.axes.spi.DefaultNumericAxis;
import io.fair_acc.chartfx.renderer.ErrorStyle;
import io.fair_acc.chartfx.renderer.spi.ErrorDataSetRenderer;
import io.fair_acc.dataset.spi.DoubleDataSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javafx.animation.AnimationTimer;
import javafx.event.Event;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.stage.Stage;
import space.umbilical.monitoring.Trace;
import space.umbilical.ui.plot.AxisScale;
import space.umbilical.ui.plot.Lane;
import space.umbilical.ui.plot.Plot;
import space.umbilical.ui.plot.TraceSource;
import space.umbilical.ui.widget.Theme;

/** Eight traces of a million points, with axes, in 1600 by 900 pixels. Each frame adds a sample to each, and pans. */
public final class PlotFrames {
    private static final int TRACES = 8;
    private static final int POINTS = 1_000_000;
    private static final double WARM_UP = 6;
    private static final double SECONDS = 15;

    private final double noise;

    private PlotFrames(double noise) {
        this.noise = noise;
    }

    public static void main(String[] args) {
        Screen.run(() -> {
            // How much ChartFX can leave out depends on how wide the noise is: about 3 and 15 pixels.
            for (double noise : new double[] {0.1, 0.5}) {
                PlotFrames frames = new PlotFrames(noise);
                Benchmarks.say(
                        "plot with noise of %s: %.1f frames/s; ChartFX %.2f frames/s",
                        noise, frames.ours(), frames.theirs());
            }
            return null;
        });
    }

    private double sample(int trace, int index) {
        return 3 * trace + Math.sin(index / 20_000.0 + trace) + noise * (index * 2654435761L % 1000) / 1000;
    }

    /** In pixels, to and fro. */
    private static int pan(int frame) {
        return 2 * Math.abs(frame % 60 - 30);
    }

    private double ours() {
        Map<String, Trace> traces = new TreeMap<>();
        for (int trace = 0; trace < TRACES; trace++) {
            Trace one = new Trace("T" + trace, "T" + trace, "V", 2 * POINTS);
            for (int i = 0; i < POINTS; i++) {
                one.add(i, sample(trace, i));
            }
            traces.put(one.name(), one);
        }
        Plot plot = Screen.on(() -> {
            Theme.DARK.apply();
            return new Plot(
                    new TraceSource() {
                        @Override
                        public Optional<Trace> trace(String name) {
                            return Optional.of(traces.get(name));
                        }

                        @Override
                        public AxisScale scale() {
                            return new AxisScale("s", false);
                        }
                    },
                    POINTS,
                    "");
        });
        plot.setLanes(List.of(new Lane("Eight traces", List.copyOf(traces.keySet()))));
        return rate(plot, frame -> {
            IntStream.range(0, TRACES)
                    .forEach(trace -> traces.get("T" + trace).add(POINTS + frame, sample(trace, POINTS + frame)));
            double x = 800 + pan(frame);
            Event.fireEvent(
                    plot,
                    new MouseEvent(
                            frame < 2 ? MouseEvent.MOUSE_PRESSED : MouseEvent.MOUSE_DRAGGED,
                            x,
                            400,
                            x,
                            400,
                            MouseButton.PRIMARY,
                            1,
                            false,
                            false,
                            false,
                            false,
                            true,
                            false,
                            false,
                            false,
                            false,
                            false,
                            null));
            plot.animate();
        });
    }

    /** With lines alone, and its own reduction of the points. */
    private double theirs() {
        List<DoubleDataSet> sets = IntStream.range(0, TRACES)
                .mapToObj(trace -> {
                    DoubleDataSet set = new DoubleDataSet("T" + trace, POINTS + 10_000);
                    set.add(
                            IntStream.range(0, POINTS).asDoubleStream().toArray(),
                            IntStream.range(0, POINTS)
                                    .mapToDouble(i -> sample(trace, i))
                                    .toArray());
                    return set;
                })
                .toList();
        DefaultNumericAxis x = Screen.on(() -> new DefaultNumericAxis("time", 0, POINTS, 100_000));
        XYChart chart = Screen.on(() -> {
            XYChart made = new XYChart(x, new DefaultNumericAxis("value"));
            ErrorDataSetRenderer renderer = new ErrorDataSetRenderer();
            renderer.setErrorStyle(ErrorStyle.NONE);
            renderer.setDrawMarker(false);
            renderer.getDatasets().addAll(sets);
            made.getRenderers().setAll(renderer);
            x.setAutoRanging(false);
            return made;
        });
        ExecutorService feeder = Executors.newSingleThreadExecutor();
        return rate(chart, frame -> {
            // It locks its data from one pulse to the next, so new samples must come from another thread.
            feeder.execute(() -> IntStream.range(0, TRACES)
                    .forEach(trace -> sets.get(trace).add(POINTS + frame, sample(trace, POINTS + frame))));
            x.set(pan(frame) * POINTS / 1520.0, POINTS + pan(frame) * POINTS / 1520.0);
        });
    }

    /** A pulse waits for the frame before it to be rendered, so pulses count frames. */
    private static double rate(Parent content, IntConsumer eachFrame) {
        CompletableFuture<Double> rate = new CompletableFuture<>();
        Screen.on(() -> {
            Stage stage = new Stage();
            stage.setScene(new Scene(content, 1600, 900));
            stage.show();
            long start = System.nanoTime();
            new AnimationTimer() {
                private int frames;
                private int uncounted;
                private long counting;

                @Override
                public void handle(long now) {
                    if (counting == 0 && Benchmarks.secondsSince(start) > WARM_UP) {
                        counting = System.nanoTime();
                        uncounted = frames;
                    } else if (counting != 0 && Benchmarks.secondsSince(counting) > SECONDS) {
                        rate.complete((frames - uncounted) / Benchmarks.secondsSince(counting));
                        stop();
                        stage.hide();
                    }
                    eachFrame.accept(frames++);
                }
            }.start();
            return stage;
        });
        return rate.orTimeout(2, TimeUnit.MINUTES).join();
    }
}
