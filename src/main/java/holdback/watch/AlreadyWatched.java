package holdback.watch;

import java.io.IOException;

/** Another watcher has the folder. */
public final class AlreadyWatched extends IOException {
    private static final long serialVersionUID = 1;

    AlreadyWatched(String message) {
        super(message);
    }
}
