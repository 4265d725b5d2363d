"""Any other service, through the optional Apprise library."""

from typing import Any

from pydantic import field_validator

from volwatch.alerts.delivery.channels.base import Chat, DeliveryError, Parcel
from volwatch.alerts.delivery.channels.connection import within
from volwatch.alerts.text.urgency import tone
from volwatch.config.secrets import Secret
from volwatch.config.trust import bundle_file

_TYPES = {"alert": "failure", "warning": "warning", "clear": "success", "news": "info"}


class Apprise(Chat):
    url: Secret

    @field_validator("url")
    @classmethod
    def _names_one_service(cls, url: Secret) -> Secret:
        if len(_notifier(url)) != 1:  # with several, a retry would repeat those that worked
            raise ValueError("should be one Apprise URL. See Apprise's page for the service.")
        return url

    def send(self, parcel: Parcel) -> None:
        message = {
            "title": parcel.title,
            "body": parcel.body,
            "body_format": "text",
            "notify_type": _TYPES[tone(parcel.event)],
        }
        notifier = _notifier(self.url)
        with bundle_file(self.network.ca_file) as authorities:
            if notifier[0].verify_certificate:  # which it hands to requests
                notifier[0].verify_certificate = authorities
            delivered = within(self.timeout_seconds, lambda _: notifier.notify(**message))
        if not delivered:
            raise DeliveryError("Apprise could not deliver it. Try the URL with `apprise -vv`.")


def _notifier(url: Secret) -> Any:
    try:
        import apprise
    except ImportError:
        raise ValueError(
            "needs Apprise, which is not installed. Run `pip install apprise` or, "
            "under pipx, `pipx inject volwatch apprise`."
        ) from None
    # A followed redirect counts as success, though the message is lost.
    notifier = apprise.Apprise(asset=apprise.AppriseAsset(http_redirects=False))
    notifier.add(url.get_secret_value())
    return notifier
