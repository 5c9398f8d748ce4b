strapi:
  topic: strapi.events
  format: json
  site: https://news.example.org
  link-template: "https://news.example.org/news/{/entry/slug}"
  take-when: [/model=article, /event=entry.publish|entry.unpublish|entry.delete]
  published-when: [/entry/publishedAt]
  withdrawn-values: [entry.unpublish, entry.delete]
  fields:
    id: [/entry/documentId, /entry/id]
    status: /event
    title: /entry/title
    publishedAt: /entry/publishedAt
    updatedAt: /createdAt
    description: /entry/description
    body: /entry/content
    category: /entry/category
    images: /entry/cover
