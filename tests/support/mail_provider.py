"""A mail server that offers chosen logins, and refuses them in a provider's words."""

import base64
import hmac
import socketserver

from tests.support.serving import Serving

USERNAME = "desk@example.org"
_CHALLENGE = b"<1.2@localhost>"


class MailProvider(Serving, socketserver.ThreadingTCPServer):
    """`secret` is the password or the token. `replies` replaces the answer to a command."""

    daemon_threads = True

    def __init__(self, offers, secret, refusal="535 5.7.8 no", like_google=False):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.offers, self.secret, self.refusal = offers, secret, refusal
        self.like_google = like_google  # it challenges a bad token, and hangs up on a bad login
        self.replies, self.commands, self.mails = {}, [], 0
        self.options = {
            "type": "email",
            "host": "127.0.0.1",
            "port": self.server_address[1],
            "security": "none",
            "username": USERNAME,
            "sender": USERNAME,
            "to": ["risk@example.org"],
        }


class _Handler(socketserver.StreamRequestHandler):
    def handle(self):
        server, line = self.server, self._ask("220 ready")
        while line and line.upper() != "QUIT":
            server.commands.append(verb := line.split()[0].upper())
            reply = "250 ok"
            if len(line) > 510:
                reply = "500 line too long"
            elif verb == "EHLO":
                reply = f"250-localhost\r\n250 AUTH {server.offers}"
            elif verb == "AUTH":
                reply = self._log_in(*line.split()[1:])
                if server.like_google and reply == server.refusal:
                    self.wfile.write(f"{reply}\r\n".encode())
                    return
            elif verb == "DATA":
                self.wfile.write(b"354 go on\r\n")
                while self.rfile.readline() not in (b".\r\n", b""):
                    pass
                server.mails += 1
            line = self._ask(server.replies.get(verb, reply))

    def _ask(self, text):
        self.wfile.write(f"{text}\r\n".encode())
        return self.rfile.readline().decode().strip()

    def _challenge(self, text=b"", given=None):
        return base64.b64decode(given or self._ask(f"334 {base64.b64encode(text).decode()}"))

    def _log_in(self, way, given=None):
        server = self.server
        if way not in server.offers.split():
            return "504 5.7.4 Unrecognized authentication type"
        if way == "LOGIN":
            proof = self._challenge(b"Username:", given) + b" " + self._challenge(b"Password:")
        else:
            proof = self._challenge(_CHALLENGE if way == "CRAM-MD5" else b"", given)
        digest = hmac.digest(server.secret.encode(), _CHALLENGE, "md5").hex()
        right = {
            "LOGIN": f"{USERNAME} {server.secret}",
            "PLAIN": f"\0{USERNAME}\0{server.secret}",
            "CRAM-MD5": f"{USERNAME} {digest}",
            "XOAUTH2": f"user={USERNAME}\x01auth=Bearer {server.secret}\x01\x01",
        }
        if proof.decode() == right[way]:
            return "235 2.7.0 Accepted"
        if way == "XOAUTH2" and server.like_google and self._challenge(b'{"status":"400"}'):
            return "501 the answer should be empty"
        return server.refusal
