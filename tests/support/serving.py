"""A socketserver that runs in a thread for the length of a `with` block."""

import threading


class Serving:
    """Comes before the server among a class's bases."""

    def __enter__(self):
        # Leaving the block waits for the next poll.
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()
