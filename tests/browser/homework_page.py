"""What students and instructors do on the homework pages, in Portuguese."""

from playwright.sync_api import expect

FLOW, HEAD, POWER = "Vazão (m³/h)", "Altura manométrica (m)", "Potência no eixo (kW)"


def enter(field, text):
    field.fill(text)
    field.blur()


def press(page, name):
    page.get_by_role("button", name=name).click()


def downloaded(page, button):
    with page.expect_download() as download:
        button.click()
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
