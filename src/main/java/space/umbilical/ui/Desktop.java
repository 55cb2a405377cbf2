package space.umbilical.ui;

import java.util.Optional;
import space.umbilical.bench.Launch;

public final class Desktop {
    private Desktop() {}

    public static Optional<String> open(Launch launch) {
        return Optional.of("not yet");
    }
}
