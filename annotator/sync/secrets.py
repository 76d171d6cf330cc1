"""Tokens and deploy keys, encrypted with a key that follows from the site's secret key."""

import base64

from cryptography.fernet import Fernet, InvalidToken
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from django.utils.crypto import salted_hmac

from annotator.errors import InvalidError


def _cipher() -> Fernet:
    key = salted_hmac("annotator.sync", "secrets", algorithm="sha256").digest()
    return Fernet(base64.urlsafe_b64encode(key))


def sealed(secret: str) -> str:
    return secret and _cipher().encrypt(secret.encode()).decode()


def opened(stored: str) -> str:
    try:
        return stored and _cipher().decrypt(stored).decode()
    except InvalidToken:
        raise InvalidError(
            "the token or deploy key was stored under another TREEWRIGHT_SECRET_KEY. The web server"
            " and all workers need the same one; if it is lost, enter the token or make a key again"
        ) from None


def new_deploy_key() -> tuple[str, str]:
    """Return a private key and its public half, as OpenSSH writes them."""
    key, formats = Ed25519PrivateKey.generate(), serialization
    private = key.private_bytes(
        formats.Encoding.PEM, formats.PrivateFormat.OpenSSH, formats.NoEncryption()
    )
    public = key.public_key().public_bytes(formats.Encoding.OpenSSH, formats.PublicFormat.OpenSSH)
    return private.decode(), f"{public.decode()} treewright"
