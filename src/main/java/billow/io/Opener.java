package billow.io;

import java.io.IOException;
import java.io.InputStream;

/** Where a file's bytes come from. */
public interface Opener {
    InputStream open() throws IOException;
}
