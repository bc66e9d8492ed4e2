"""What students and instructors do on the homework pages, in Portuguese."""

from playwright.sync_api import expect

from tests.browser.views import settle

FLOW, HEAD, POWER = "Vazão (m³/h)", "Altura manométrica (m)", "Potência no eixo (kW)"


def enter(field, text):
    field.fill(text)
    field.blur()


def typed(page, label, text):
    """Leaves the focus in the field, so that nothing but the next click sends its text."""
    page.get_by_role("textbox", name=label).first.fill(text)


def button(page, name):
    return page.locator(".st-key-homework").get_by_role("button", name=name, exact=True)


def reloaded(page, late):
    """Reloads, and waits for a part that is drawn late in the page and for the stored work."""
    settle(page)
    page.reload()
    expect(page.locator(late).first).to_be_attached()
    settle(page)


def press(page, name):
    page.get_by_role("button", name=name).click()


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    return download.value.suggested_filename, download.value.path().read_bytes()


def upload(page, name, files):
    sent = [{"name": file, "mimeType": "text/plain", "buffer": content} for file, content in files]
    page.locator(f'[class*="st-key-hw-upload-{name}"] input[type=file]').set_input_files(sent)


def open_as(page, link, student_id):
    page.goto(link)
    page.get_by_label("Matrícula").fill(student_id)
    press(page, "Ver meu problema")
    expect(page.get_by_label(FLOW)).to_be_visible()


def hand_in(page):
    return downloaded(page, page.get_by_role("button", name="Baixar o arquivo de entrega"))
