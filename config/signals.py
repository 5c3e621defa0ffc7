from django.dispatch import Signal

# Sent by `serve` with the site's `address`. Whatever text a receiver returns is printed.
site_starting = Signal()
