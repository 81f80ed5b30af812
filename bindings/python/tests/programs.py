"""What the programs that run with acceleration on and off share."""


def attempt(step, *arguments):
    try:
        return step(*arguments)
    except Exception as error:  # noqa: BLE001 - it is the result
        return error
