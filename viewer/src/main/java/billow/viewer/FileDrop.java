package billow.viewer;

import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import javax.swing.TransferHandler;

/** Takes files that are dropped on the window. */
@SuppressWarnings("serial")
final class FileDrop extends TransferHandler {
    private final Consumer<Path> receiver;

    FileDrop(Consumer<Path> receiver) {
        this.receiver = receiver;
    }

    @Override
    public boolean canImport(TransferSupport transfer) {
        return transfer.isDataFlavorSupported(DataFlavor.javaFileListFlavor);
    }

    @Override
    public boolean importData(TransferSupport transfer) {
        try {
            // Later, since the program that the files came from waits until this returns.
            for (Object file : (List<?>) transfer.getTransferable().getTransferData(DataFlavor.javaFileListFlavor)) {
                SwingUtilities.invokeLater(() -> receiver.accept(((File) file).toPath()));
            }
            return true;
        } catch (UnsupportedFlavorException | IOException e) {
            return false;
        }
    }
}
