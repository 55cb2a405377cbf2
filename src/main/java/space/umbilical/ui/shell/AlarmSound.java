package space.umbilical.ui.shell;

import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.definition.Severity;
import space.umbilical.ui.window.Settings;

/** Sounds every few seconds while an alarm of a live bench is neither acknowledged nor shelved. */
final class AlarmSound {
    static final String SETTING = "alarms.sound";

    private static final long REPEAT_NANOS = 4_000_000_000L;
    private static final float RATE = 22_050;

    private final Device device;
    private final Settings settings;
    private final Runnable sound;
    private long last = System.nanoTime() - REPEAT_NANOS;

    AlarmSound(Device device, Settings settings, Runnable sound) {
        this.device = device;
        this.settings = settings;
        this.sound = sound;
    }

    /** On the computer's speaker. If it has none, the log says so once. */
    static AlarmSound of(Device device, Settings settings) {
        AtomicBoolean mute = new AtomicBoolean();
        return new AlarmSound(device, settings, () -> {
            if (!mute.get()) {
                var unused = CompletableFuture.runAsync(() -> {
                    if (!play() && !mute.getAndSet(true)) {
                        device.log().add(Severity.INFO, "Alarms cannot sound: no audio output was found.");
                    }
                });
            }
        });
    }

    static boolean isOn(Settings settings) {
        return settings.get(SETTING, "").equals("true");
    }

    void refresh() {
        boolean due = device.spec() instanceof SourceSpec.Live
                && isOn(settings)
                && device.log().alarms().pressing().stream().anyMatch(alarm -> !alarm.acknowledged());
        if (due && System.nanoTime() - last >= REPEAT_NANOS) {
            last = System.nanoTime();
            sound.run();
        }
    }

    /** Two notes of a fifth of a second each. */
    private static boolean play() {
        int note = (int) (RATE / 5);
        ByteBuffer samples = ByteBuffer.allocate(4 * note);
        IntStream.range(0, 2 * note)
                .forEach(i -> samples.putShort((short) (12_000
                        * Math.sin(Math.PI * (i % note) / note)
                        * Math.sin(2 * Math.PI * (i < note ? 880 : 660) * i / RATE))));
        javax.sound.sampled.AudioFormat format = new javax.sound.sampled.AudioFormat(RATE, 16, 1, true, true);
        try (javax.sound.sampled.SourceDataLine line = javax.sound.sampled.AudioSystem.getSourceDataLine(format)) {
            line.open(format);
            line.start();
            line.write(samples.array(), 0, samples.capacity());
            line.drain();
            return true;
        } catch (javax.sound.sampled.LineUnavailableException | IllegalArgumentException | LinkageError noOutput) {
            return false;
        }
    }
}
