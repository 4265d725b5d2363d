"""An HTTP proxy on loopback. Whatever host is asked for, it connects to that port of 127.0.0.1."""

import base64
import select
import socket
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from tests.support.serving import Serving

# Nothing listens there, and it is not exempt as 127.0.0.1 is. Only the proxy gets through.
FAR = "127.0.0.2"


def far(url):
    return url.replace("127.0.0.1", FAR)


class Proxy(Serving, ThreadingHTTPServer):
    """`login` is "name:password". `asked` has each target, and `refusal` is a status to give."""

    def __init__(self, login=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.login, self.asked, self.refusal = login, [], None
        self.url = f"http://127.0.0.1:{self.server_port}"


class _Handler(BaseHTTPRequestHandler):
    def do_CONNECT(self):
        proxy = self.server
        proxy.asked.append(self.path)
        given = base64.b64decode(self.headers.get("Proxy-Authorization", "")[6:]).decode()
        if status := 407 if proxy.login and given != proxy.login else proxy.refusal:
            self.send_error(status)
            return
        port = int(self.path.rsplit(":", 1)[1])
        with socket.create_connection(("127.0.0.1", port)) as server, suppress(OSError):
            # A mail server speaks first, and its greeting may share a packet with this answer.
            early = server.recv(4096) if select.select([server], [], [], 0.05)[0] else b""
            self.connection.sendall(b"HTTP/1.1 200 Connection established\r\n\r\n" + early)
            other = {server: self.connection, self.connection: server}
            while ready := select.select(list(other), [], [], 30)[0]:
                if not (data := ready[0].recv(65536)):
                    return
                other[ready[0]].sendall(data)

    def log_message(self, *_):
        pass
