from django.dispatch import Signal

# Sent with the locked `work`, in the transaction that may have changed its mark or its due time.
work_settled = Signal()
